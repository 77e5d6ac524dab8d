package io.github.dgrun.internal.model;

import java.util.OptionalInt;

/**
 * A search of something that the test produced.
 *
 * @param command the {@code dg-final} command, such as {@code scan-assembler-not}
 * @param file the file that the command names; empty if it takes none
 * @param count how often the pattern must match; without one, once or more
 */
public record Scan(
    String command, String file, String pattern, OptionalInt count, Expect expect, int line) {
  /** What follows the test's label in the name of its result. */
  public String resultName() {
    String printable = pattern.replace("\\", "\\\\").replace("\t", "\\t");
    return command
        + " "
        + printable
        + (command.endsWith("-times") ? " " + count.orElseThrow() : "");
  }
}
