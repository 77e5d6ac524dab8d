package io.github.dgrun.internal.goal.lint;

/** A mistake at a line of a test. One about the whole test is at its first line. */
record Mistake(int line, Rule rule, String text) {}
