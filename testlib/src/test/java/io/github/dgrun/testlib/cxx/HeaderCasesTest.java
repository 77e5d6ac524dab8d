package io.github.dgrun.testlib.cxx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs the cases in src/test/cxx, most of which feed a utility a broken subject. */
class HeaderCasesTest {
  private static final int SIGABRT = 6;
  private static final Map<String, Integer> STATUS_OF_ENDING =
      Map.of("passes", 0, "skips", 77, "aborts", 128 + SIGABRT);

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> gccWithCxx98() {
    return cases(Compiler.GCC, 98, "all_cases.cc");
  }

  @TestFactory
  Stream<DynamicTest> gccWithCxx20() {
    return cases(Compiler.GCC, 20, "all_cases.cc");
  }

  @TestFactory
  Stream<DynamicTest> clangWithCxx98() {
    return cases(Compiler.CLANG, 98, "all_cases.cc");
  }

  @TestFactory
  Stream<DynamicTest> clangWithCxx20() {
    return cases(Compiler.CLANG, 20, "all_cases.cc");
  }

  @TestFactory
  Stream<DynamicTest> containerContracts() {
    return cases(Compiler.GCC, 17, "contract_cases.cc");
  }

  private Stream<DynamicTest> cases(Compiler compiler, int standard, String file) {
    compiler.compile(
        folder, standard, Compiler.SOURCES.resolve("main.cc"), Compiler.SOURCES.resolve(file));
    Run listing = Run.ofProgramIn(folder);
    assertThat(listing.status()).isZero();
    assertThat(listing.output()).isNotEmpty();
    return listing
        .output()
        .lines()
        .map(line -> line.split("\t", -1))
        .map(fields -> dynamicTest(fields[0], () -> check(fields[0], fields[1], fields[2])));
  }

  private void check(String name, String ending, String message) {
    Run run = Run.of(folder, List.of(folder.resolve("a.out").toString(), name));
    assertThat(run.output()).as(name).containsPattern(message);
    assertThat(run.status()).as(name + ": " + run.output()).isEqualTo(STATUS_OF_ENDING.get(ending));
  }
}
