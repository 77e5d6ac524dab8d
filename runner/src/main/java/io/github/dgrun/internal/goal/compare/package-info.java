/**
 * The goal {@code compare}. {@code SumFile} reads the {@code .sum} file of DejaGnu or of dgrun,
 * {@code Change} pairs the results of two, {@code Change} says what a pair means, and {@code
 * Compare} puts it into words.
 */
@NullMarked
package io.github.dgrun.internal.goal.compare;

import org.jspecify.annotations.NullMarked;
