package io.github.dgrun.internal.abi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dgrun.internal.abi.finding.CxxNames;
import io.github.dgrun.internal.config.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report's entries, and the lines that accept many changes at once. */
class ReportByCauseTest {
  private static final String SOURCE =
      """
      #include "t.h"
      namespace lib {
      int a(Handle* h) { return h->impl->n; }
      int b(Handle& h) { return 0; }
      int c(detail::Impl* i) { return i->n; }
      int d(Box* b) { return b->point.x; }
      Point e() { return {}; }
      int f(detail::Link* l) { return l->point->x; }
      namespace detail { OLD(void x() {} void y() {} template <class T> T z() { return 0; } template int z<int>();) }
      }
      extern "C" int g(OLD(int) NEW(long) n, lib::detail::Impl* i) { return n; }
      """;
  private static final String HEADER =
      """
      namespace lib {
      struct Point { NEW(int y;) int x; };
      struct Box { Point point; };
      namespace detail { struct Impl { NEW(long pad;) int n; Impl* next; }; struct Link { Point* point; }; }
      struct Handle { detail::Impl* impl; };
      }
      """;

  @TempDir static Path folder;
  private static Settings natives;
  private static Settings jars;

  @BeforeAll
  static void build() throws IOException {
    Libraries.assumeTools("abidiff", "g++");
    Files.writeString(folder.resolve("t.h"), HEADER);
    natives =
        Checks.settings(
            Libraries.buildWith(
                "g++",
                folder.resolve("old"),
                "#define NEW(...)\n#define OLD(...) __VA_ARGS__\n" + SOURCE,
                "",
                "-g",
                "-I.."),
            Libraries.buildWith(
                "g++",
                folder.resolve("new"),
                "#define OLD(...)\n#define NEW(...) __VA_ARGS__\n" + SOURCE,
                "",
                "-g",
                "-I.."));
    String marks = "package p; public @interface Beta {}";
    jars =
        Checks.settings(
            Jars.build(
                folder,
                "a",
                marks,
                "package p; public class A { public int i, j, k; @Beta public void m() {} public class In { public int i; } }",
                "package p; public class AB { public int i; }",
                "package p.impl; public class C { public int i; }"),
            Jars.build(
                folder,
                "b",
                marks,
                "package p; public class A { public class In {} }",
                "package p; public class AB {}",
                "package p.impl; public class C {}"));
  }

  private static AbiReport accepting(Settings given, String list) throws IOException {
    Path file = Files.writeString(folder.resolve("accepted"), list);
    return Checks.check(given.with(AbiSettings.ACCEPTED, file)).compare();
  }

  private static List<String> console(AbiReport report, AbiConsoleReport.Detail detail) {
    List<String> lines = new ArrayList<>();
    new AbiConsoleReport(report, lines::add, detail).print();
    return lines;
  }

  private static List<String> failures(AbiReport report) {
    return console(report, AbiConsoleReport.Detail.CAUSES).stream()
        .filter(line -> line.startsWith("FAIL"))
        .toList();
  }

  private static List<String> failing(String list) throws IOException {
    return accepting(jars, list).findings().stream()
        .filter(judged -> judged.standing() == AbiReport.Standing.FAILS)
        .map(judged -> judged.finding().subject())
        .toList();
  }

  @Test
  void aChangedTypeIsOneEntry() throws IOException {
    AbiReport report = accepting(natives, "");
    assertThat(failures(report))
        .containsExactly(
            "FAIL  t.h:3: lib::Box changed, and reaches 1 symbol",
            "FAIL  t.h:2: lib::Point changed, and reaches 3 symbols",
            "FAIL  t.h:4: lib::detail::Impl changed, and reaches 4 symbols",
            "FAIL  lib::detail has 3 changes",
            "FAIL  function int g(int, lib::detail::Impl*) changed its layout or signature, says abidiff");
    assertThat(console(report, AbiConsoleReport.Detail.CAUSES))
        .anyMatch(line -> line.contains("'long int pad'"))
        .noneMatch(line -> line.contains("lib::a("));
    assertThat(console(report, AbiConsoleReport.Detail.SYMBOLS))
        .contains("  symbol:  layout-changed function int lib::a(lib::Handle*)");
  }

  @Test
  void theLinesThatAReportOffersAcceptIt() throws IOException {
    for (Settings given : List.of(natives, jars)) {
      String list =
          console(accepting(given, ""), AbiConsoleReport.Detail.CAUSES).stream()
              .filter(line -> line.startsWith("  accept:"))
              .map(line -> line.substring("  accept:".length()).replace("your reason", "meant"))
              .collect(Collectors.joining("\n"));
      assertThat(accepting(given, list).passed()).as(list).isTrue();
    }
  }

  @Test
  void aNamespaceHidesNothingOutsideIt() throws IOException {
    AbiReport report = accepting(natives, "namespace *::detail # private\ntype lib::Box # y");
    // Point is reached through detail::Link and through Box too, and g has a change of its own.
    assertThat(failures(report))
        .containsExactly(
            "FAIL  t.h:2: lib::Point changed, and reaches 3 symbols",
            "FAIL  function int g(int, lib::detail::Impl*) changed its layout or signature, says abidiff");
    assertThat(report.stale()).isEmpty();
  }

  @Test
  void aJarsScopes() throws IOException {
    assertThat(failing("type p.A # x")).containsExactly("p.AB#i", "p.impl.C#i");
    assertThat(failing("type p.A only field-removed # x")).contains("p.A#m()").hasSize(3);
    assertThat(failing("package *.impl # x")).doesNotContain("p.impl.C#i").hasSize(6);
    assertThat(failing("annotation Beta # x")).doesNotContain("p.A#m()").hasSize(6);
    assertThat(failing("pattern *#i # x")).containsExactly("p.A#j", "p.A#k", "p.A#m()");
    assertThat(failing("type p # x\nnamespace p # x")).hasSize(7);
  }

  @Test
  void aLineThatMatchesNothingOrHasEndedFails() throws IOException {
    AbiReport idle = accepting(jars, "package p # x\npackage q # y");
    assertThat(AbiConsoleReport.verdict(idle))
        .endsWith(":2: package q is accepted, but matches no change; remove the line");
    String list = "package p until 2.0 # x";
    assertThat(accepting(jars.with(AbiSettings.LIBRARY_VERSION, "1.9"), list).passed()).isTrue();
    AbiReport ended = accepting(jars.with(AbiSettings.LIBRARY_VERSION, "2.0-SNAPSHOT"), list);
    assertThat(ended.count(AbiReport.Standing.FAILS)).isEqualTo(7);
    assertThat(console(ended, AbiConsoleReport.Detail.CAUSES))
        .anyMatch(line -> line.contains("was accepted until 2.0"));
    assertThatThrownBy(() -> accepting(jars, list)).hasMessageContaining("--library-version");
    assertThatThrownBy(() -> accepting(jars, "package p until soon # x"))
        .hasMessageContaining("accepted:1: \"until\" takes a version");
    assertThatThrownBy(() -> accepting(jars, "package p only field-remove # x"))
        .hasMessageContaining("did you mean field-removed?");
  }

  @Test
  void namesAreFoundInAnyDeclaration() {
    Map.of(
            "vtable for a::B<c::D>", "a::B<c::D>",
            "non-virtual thunk to a::B::f(c::D) const", "a::B::f",
            "c::D a::f<c::D, (c::E)1>(c::D)", "a::f<c::D, (c::E)1>",
            "a::B::operator<(c::D const&)", "a::B::operator",
            "a::name[abi:cxx11]()", "a::name",
            "function void (int)* a::f(int)", "a::f",
            "c::D a::table[3]", "a::table")
        .forEach((text, name) -> assertThat(CxxNames.declared(text)).isEqualTo(name));
    assertThat(
            new AcceptedScope(AcceptedScope.Kind.NAMESPACE, "*::detail")
                .coversCxx("a::B<a::detail::C>::f"))
        .isFalse();
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      String text =
          random
              .ints(12, 0, 10)
              .mapToObj(at -> "a:<>() {}[".substring(at, at + 1))
              .collect(Collectors.joining());
      assertThat(text).contains(CxxNames.scope(text), CxxNames.leadingType(text));
    }
  }
}
