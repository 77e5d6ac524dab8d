/**
 * The data that flows from a run to its reports: verdicts, the reason for each, and events. Reasons
 * are records; only reporters put them into words.
 */
@NullMarked
package io.github.dgrun.internal.result;

import org.jspecify.annotations.NullMarked;
