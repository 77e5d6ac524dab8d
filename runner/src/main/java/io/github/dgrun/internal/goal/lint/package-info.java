/**
 * Finds mistakes in directives without starting any program. {@code TestLint} asks the real scanner
 * and planner, on a target that has everything, so that lint and a run agree on what is malformed;
 * {@code OrderMistakes} and {@code DuplicateNames} hold the rules that a run never checks.
 */
@NullMarked
package io.github.dgrun.internal.goal.lint;

import org.jspecify.annotations.NullMarked;
