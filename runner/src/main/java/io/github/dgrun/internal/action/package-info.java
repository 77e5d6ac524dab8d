/**
 * Runs processes as actions. An action's inputs are what a tracer saw it use, and an action whose
 * command, variables and inputs are unchanged is replayed from the cache instead of being run.
 */
@NullMarked
package io.github.dgrun.internal.action;

import org.jspecify.annotations.NullMarked;
