/**
 * Tcl 8.6's regular expressions: {@code TclRegex} is {@code regexp}. Nothing here does I/O.
 *
 * <p>{@code java.util.regex} cannot stand in for Tcl's patterns: it takes the first alternative
 * where Tcl takes the longest, and overflows its stack on long output. Here {@code RegexLexer} and
 * {@code RegexParser} turn a pattern into a tree of {@code Node}s, and {@code Nfa} turns that into
 * an automaton. {@code Searcher} runs it as a lazily built {@code Dfa}, forwards to find where a
 * match ends and backwards to find where it starts. Only back references need the slower {@code
 * BackReferenceMatcher}.
 */
@NullMarked
package io.github.dgrun.internal.tcl.regex;

import org.jspecify.annotations.NullMarked;
