/**
 * What was measured, and the JSON file that holds it. A {@code Sample} is one run of one program. A
 * {@code RunRecord} has every sample of a run; the baseline and the kept runs are such records too.
 */
@NullMarked
package io.github.dgrun.internal.performance.sample;

import org.jspecify.annotations.NullMarked;
