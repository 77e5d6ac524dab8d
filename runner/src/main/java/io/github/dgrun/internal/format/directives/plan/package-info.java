/**
 * Gives directives their meaning. From a test's directives, a profile and a target it works out
 * whether the test runs, how it is built and what must happen. Directives take effect in the order
 * written, as in DejaGnu. No process is started here; the target's probes answer selectors.
 */
@NullMarked
package io.github.dgrun.internal.format.directives.plan;

import org.jspecify.annotations.NullMarked;
