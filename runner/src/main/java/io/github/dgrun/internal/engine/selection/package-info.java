/** Which of the tests that a format has found are to run. */
@NullMarked
package io.github.dgrun.internal.engine.selection;

import org.jspecify.annotations.NullMarked;
