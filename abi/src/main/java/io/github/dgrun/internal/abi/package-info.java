/**
 * {@code check-abi}: holds a native library or a jar against a baseline.
 *
 * <p>{@link io.github.dgrun.internal.abi.AbiCheck} tells the files' kinds by their content and
 * hands them to {@code elf} or {@code jar}, which answer with findings: plain data, from {@code
 * finding}. An {@link io.github.dgrun.internal.abi.AbiReport} joins those with the accepted breaks,
 * which {@code FindingText} and {@code AbiConsoleReport} put into words, and {@code AbiResults}
 * into results. Front ends call {@link io.github.dgrun.internal.abi.AbiGoal}.
 */
@NullMarked
package io.github.dgrun.internal.abi;

import org.jspecify.annotations.NullMarked;
