/**
 * Suites whose tests are judged by their comments and a profile. Each is found, planned, built in a
 * folder of its own, and judged.
 */
@NullMarked
package io.github.dgrun.internal.format.directives;

import org.jspecify.annotations.NullMarked;
