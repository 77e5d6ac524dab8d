/**
 * Which files are tests, and which of them a run takes. Naming conventions look only at a test's
 * path inside the suite, so that a checkout under {@code /home/performance} hides nothing.
 * Directives are not read here.
 */
@NullMarked
package io.github.dgrun.internal.format.directives.discovery;

import org.jspecify.annotations.NullMarked;
