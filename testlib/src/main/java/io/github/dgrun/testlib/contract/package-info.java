/**
 * Checks a class against a contract of the JDK in one call. Start at {@link Contracts}.
 *
 * <p>Inside, an {@code Explorer} draws each {@code Sequence} of operations, a {@code Trial} runs it
 * on the subject and on a model, and a {@code Shrinker} cuts down the first that fails.
 */
@NullMarked
package io.github.dgrun.testlib.contract;

import org.jspecify.annotations.NullMarked;
