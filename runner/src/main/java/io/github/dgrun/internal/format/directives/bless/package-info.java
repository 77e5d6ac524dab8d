/**
 * Rewrites a test's {@code dg-error}, {@code dg-warning} and {@code dg-output} from what happened.
 *
 * <p>The judge says which directives found no message and which messages no directive; {@code
 * MessageEdits} and {@code OutputEdits} turn that into edits of an {@code EditedSource}, which
 * knows where a comment may stand. {@code Blesser} then runs the test again, and keeps the new text
 * only if the test passes with it. Whatever is written is ASCII, so that no file changes its
 * encoding.
 */
@NullMarked
package io.github.dgrun.internal.format.directives.bless;

import org.jspecify.annotations.NullMarked;
