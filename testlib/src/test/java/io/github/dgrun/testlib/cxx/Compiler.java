package io.github.dgrun.testlib.cxx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A real C++ compiler, with the headers on its include path and warnings as errors. */
enum Compiler {
  GCC("g++"),
  CLANG("clang++ -stdlib=libc++");

  static final Path HEADERS =
      Path.of("src/main/resources/io/github/dgrun/testlib/include").toAbsolutePath();
  static final Path SOURCES = Path.of("src/test/cxx").toAbsolutePath();

  private static final String WARNINGS = "-Wall -Wextra -pedantic -Wshadow -Wconversion -Werror";
  private static final Map<Compiler, Boolean> INSTALLED = new ConcurrentHashMap<>();

  private final String command;

  Compiler(String command) {
    this.command = command;
  }

  /** Compiles in the folder, where a program is called a.out, and insists on silence. */
  void compile(Path folder, int standard, Object... arguments) {
    assumeTrue(
        INSTALLED.computeIfAbsent(this, unused -> works(folder)), command + " is not installed");
    List<String> line = words(command + " " + WARNINGS + " -std=c++" + standard);
    for (Object argument : arguments) {
      line.add(argument.toString());
    }
    line.add("-I" + HEADERS);
    assertThat(Run.of(folder, line)).as(String.join(" ", line)).isEqualTo(new Run(0, ""));
  }

  private boolean works(Path folder) {
    try {
      Files.writeString(folder.resolve("probe.cc"), "#include <cstddef>\nint main() {}\n");
    } catch (IOException e) {
      throw new AssertionError(e);
    }
    // Through env, so that a missing compiler is a status like any other.
    return Run.of(folder, words("env " + command + " probe.cc -o probe")).status() == 0;
  }

  private static List<String> words(String line) {
    return new ArrayList<>(List.of(line.split(" ")));
  }
}
