package io.github.dgrun.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.testing.ProjectTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MovedCheckoutTest extends ProjectTest {
  MovedCheckoutTest() {
    super(Cli.LAUNCHER, "g++", "strace");
  }

  @Test
  void onlyATestThatCanSeeItsPathIsCompiledAgain() throws IOException {
    Path first = folder.resolve("former");
    Disk.replace(
        first.resolve("suite/blind.cc"),
        "#include <cassert>\n#include <utility>\nint main() { assert(std::move(1)); }\n");
    Disk.replace(
        first.resolve("suite/sees.cc"),
        "#include <cstring>\nint main() { return !std::strstr(__FILE__, \"/former/\"); }\n");
    String[] arguments = {"check", "--why", "--srcdir=suite"};
    assertThat(Cli.LAUNCHER.dgrun(first, Map.of("XDG_CACHE_HOME", ""), arguments).exitCode())
        .isZero();

    Path second = Files.move(first, folder.resolve("latter"));

    assertThat(Cli.LAUNCHER.dgrun(second, Map.of("XDG_CACHE_HOME", ""), arguments).console())
        .contains(
            "blind.cc: no result is kept for it in this checkout (reused: compile)",
            "FAIL  sees.cc");
  }
}
