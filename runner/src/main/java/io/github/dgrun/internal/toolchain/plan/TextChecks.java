package io.github.dgrun.internal.toolchain.plan;

import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.support.process.Programs;
import io.github.dgrun.internal.tcl.regex.TclRegex;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Checks of a program's output, or of the assembly of a test that is only compiled.
 *
 * @param ordered from {@code dg-check} and its kin
 */
public record TextChecks(List<Ordered> ordered, List<FileCheck> fileChecks) {
  public static final TextChecks NONE = new TextChecks(List.of(), List.of());

  /** Where a match must stand after the one before it. */
  public enum Place {
    LATER,
    NEXT_LINE,
    SAME_LINE,
    NOWHERE
  }

  /** A pattern, and where it must match. */
  public record Ordered(Place place, String pattern, Expect expect, int line) {
    public TclRegex regex() {
      return TclRegex.compile(Arguments.linePattern(pattern));
    }
  }

  /** A run of LLVM's FileCheck, with the test as its check file. */
  public record FileCheck(Optional<Path> program, List<String> options, Expect expect, int line) {
    private static final int NEWEST = 40;

    public static FileCheck of(List<String> options, Expect expect, int line) {
      return new FileCheck(find(), options, expect, line);
    }

    /** Debian puts only names such as {@code FileCheck-14} on the path. */
    public static Optional<Path> find() {
      return IntStream.rangeClosed(0, NEWEST)
          .mapToObj(age -> age == 0 ? "FileCheck" : "FileCheck-" + (NEWEST + 1 - age))
          .flatMap(name -> Programs.find(name).stream())
          .findFirst();
    }
  }

  public boolean isEmpty() {
    return ordered.isEmpty() && fileChecks.isEmpty();
  }

  public int firstLine() {
    return ordered.isEmpty() ? fileChecks.get(0).line() : ordered.get(0).line();
  }
}
