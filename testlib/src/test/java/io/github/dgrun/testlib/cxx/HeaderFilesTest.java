package io.github.dgrun.testlib.cxx;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class HeaderFilesTest {
  private static final String RESOURCES = "/io/github/dgrun/testlib/include/";

  @TempDir Path folder;

  @Test
  void theIndexListsEveryHeader() throws IOException {
    try (Stream<Path> files = Files.walk(Compiler.HEADERS)) {
      assertThat(index())
          .containsExactlyInAnyOrderElementsOf(
              files
                  .filter(Files::isRegularFile)
                  .map(file -> Compiler.HEADERS.relativize(file).toString())
                  .filter(name -> !name.equals("index.txt"))
                  .toList());
    }
    assertThat(index()).allMatch(name -> getClass().getResource(RESOURCES + name) != null);
  }

  @Test
  void theTestsIncludeEveryPublicHeader() throws IOException {
    assertThat(Files.readAllLines(Compiler.SOURCES.resolve("all_headers.h")))
        .containsAll(publicHeaders().map(name -> "#include <" + name + ">").toList());
  }

  @ParameterizedTest
  @MethodSource("publicHeaders")
  void aHeaderStandsAlone(String header) throws IOException {
    Compiler.GCC.compile(folder, 98, "-fsyntax-only", source("#include <" + header + ">"));
  }

  /** The pairs that {@link HeaderCasesTest} does not build. */
  @ParameterizedTest
  @CsvSource({"GCC,11", "GCC,14", "GCC,17", "CLANG,11", "CLANG,14", "CLANG,17"})
  void theHeadersGiveNoWarning(Compiler compiler, int standard) {
    compiler.compile(folder, standard, "-fsyntax-only", Compiler.SOURCES.resolve("main.cc"));
  }

  @Test
  void theHeadersNeedNeitherExceptionsNorRtti() throws IOException {
    List<String> includes =
        publicHeaders()
            .filter(name -> !name.equals("testsuite_exception_safety.h"))
            .map(name -> "#include <" + name + ">")
            .toList();
    Path source = source(String.join("\n", includes));
    Compiler.GCC.compile(folder, 17, "-fsyntax-only", "-fno-exceptions", "-fno-rtti", source);
  }

  @Test
  void theOtherHeadersWorkBesideASuitesOwnHooks() throws IOException {
    Files.writeString(
        folder.resolve("testsuite_hooks.h"),
        """
        #pragma once
        #define VERIFY(condition) suites_own(condition)
        namespace __gnu_test { struct copy_tracker {}; struct func_callback {}; }
        """);
    Path source = source("#include <testsuite_hooks.h>\n#include <all_headers.h>");
    Compiler.GCC.compile(
        folder, 98, "-fsyntax-only", "-I" + folder, "-I" + Compiler.SOURCES, source);
  }

  static Stream<String> publicHeaders() throws IOException {
    return index().stream().filter(name -> !name.contains("/"));
  }

  private static List<String> index() throws IOException {
    try (InputStream in = HeaderFilesTest.class.getResourceAsStream(RESOURCES + "index.txt")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    }
  }

  private Path source(String text) throws IOException {
    return Files.writeString(folder.resolve("source.cc"), text + "\n");
  }
}
