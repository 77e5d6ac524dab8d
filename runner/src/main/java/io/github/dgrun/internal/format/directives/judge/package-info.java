/**
 * Compares what a test expects with what happened, and gives results with DejaGnu's names, each
 * with its reason. The logic of expected failures lives in {@code ResultList} alone. No I/O happens
 * here.
 */
@NullMarked
package io.github.dgrun.internal.format.directives.judge;

import org.jspecify.annotations.NullMarked;
