/**
 * What the checks of native libraries and of jars have in common. Each turns two interfaces into a
 * {@link io.github.dgrun.internal.abi.finding.Comparison}: a list of findings, each of which names
 * a {@link io.github.dgrun.internal.abi.finding.ChangeRule} and what it applies to. Nothing here is
 * worded for people.
 */
@NullMarked
package io.github.dgrun.internal.abi.finding;

import org.jspecify.annotations.NullMarked;
