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
        .containsAll(compatibleHeaders().map(name -> "#include <" + name + ">").toList());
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
        compatibleHeaders()
            .filter(name -> !name.matches("testsuite_(exception_safety|contracts).h"))
            .map(name -> "#include <" + name + ">")
            .toList();
    Path source = source(String.join("\n", includes));
    Compiler.GCC.compile(folder, 17, "-fsyntax-only", "-fno-exceptions", "-fno-rtti", source);
  }

  /** The header that libstdc++'s manual gives for each name is enough to use it. */
  @Test
  void eachNameIsWhereTheManualSays() throws IOException {
    Path source =
        source(
            """
    #include <testsuite_hooks.h>
    using __gnu_test::set_memory_limits; using __gnu_test::verify_demangle;
    using __gnu_test::run_tests_wrapped_locale; using __gnu_test::run_tests_wrapped_env;
    using __gnu_test::try_named_locale; using __gnu_test::try_mkfifo;
    using __gnu_test::func_callback; using __gnu_test::counter; using __gnu_test::copy_tracker;
    using __gnu_test::copy_constructor; using __gnu_test::assignment_operator;
    using __gnu_test::destructor;
    std::char_traits<__gnu_test::pod_char>::state_type of_char;
    std::char_traits<__gnu_test::pod_int>::state_type of_int;
    void check() { VERIFY(of_char.value == of_int.value); }
    #include <testsuite_performance.h>
    using __gnu_test::time_counter; using __gnu_test::resource_counter;
    using __gnu_test::report_performance;""");
    Compiler.GCC.compile(folder, 98, "-fsyntax-only", source);
  }

  @Test
  void aContainerBenchmarkReportsEachContainer() throws IOException {
    Path source =
        source(
            """
    #include <testsuite_performance.h>
    template <typename Container, int Rounds> void do_loop() { std::puts("ran"); }
    int main() {
      test_sequence<true> threads("fill");
      __gnu_cxx::typelist::apply(threads, __gnu_test::associative_containers<int, true>::type());
      test_sequence<false> alone("one");
      __gnu_cxx::typelist::apply(alone, __gnu_test::sets<int, false>::type());
    }""");
    Compiler.GCC.compile(folder, 98, "-DTEST_T1", "-pthread", source);
    assertThat(Run.ofProgramIn(folder).output())
        .matches(
            "(ran\n){4}.* section=fill std::map\n(ran\n){4}.* section=fill std::set\nran\n.* section=one std::set\n");
  }

  @Test
  void theVersionsOfALibraryAreRead() throws IOException {
    Files.writeString(
        folder.resolve("versions"),
        "V1 { global: old; };\nV2 { global: added; local: hidden; *_v?; } V1;\n");
    Path library =
        source(
            """
    extern "C" {
    int puts(const char*);
    int old, added, hidden, plain;
    int both_v1() { return puts(""); }
    int both_v2() { return 2; }
    }
    __asm__(".symver both_v1, both@V1\\n.symver both_v2, both@@V2");""");
    Compiler.GCC.compile(
        folder, 11, "-shared", "-fPIC", "-Wl,--version-script=versions", "-o", "libv.so", library);
    Path test =
        source(
            """
    #include <testsuite_abi.h>
    #include <testsuite_hooks.h>
    int main() {
      const __gnu_test::shared_library v("libv.so");
      VERIFY(v.exports("old", "V1") && !v.exports("old", "V2") && v.exports("added", "V2"));
      VERIFY(v.exports("both", "V1") && !v.exports_by_default("both", "V1"));
      VERIFY(v.exports_by_default("both", "V2") && v.exports("plain", ""));
      VERIFY(!v.exports("hidden") && !v.exports("puts") && !v.exports("old", ""));
    }""");
    Compiler.GCC.compile(folder, 98, test);
    assertThat(Run.ofProgramIn(folder)).isEqualTo(new Run(0, ""));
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

  /** A program can replace operator new only once. The manual's example tests the other way. */
  private static Stream<String> compatibleHeaders() throws IOException {
    return publicHeaders().filter(name -> !name.equals("testsuite_new_operators.h"));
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
