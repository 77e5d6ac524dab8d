package io.github.dgrun.internal.model;

/**
 * A search of something that the test produced.
 *
 * @param command the {@code dg-final} command, such as {@code scan-assembler-not}
 * @param file the file that the command names; empty if it takes none
 */
public record Scan(
    String command,
    Subject subject,
    String file,
    String pattern,
    Wanted wanted,
    Expect expect,
    int line) {

  /** What is searched. */
  public enum Subject {
    ASSEMBLY,
    DEMANGLED_ASSEMBLY,
    GENERATED,
    BYTECODE,
    FILE
  }

  /** How often the pattern must match. */
  public sealed interface Wanted {}

  /** At least once. */
  public record Present() implements Wanted {}

  /** Never. */
  public record Absent() implements Wanted {}

  /** Exactly this often. */
  public record Times(int count) implements Wanted {}
}
