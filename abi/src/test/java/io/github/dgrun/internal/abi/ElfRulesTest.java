package io.github.dgrun.internal.abi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dgrun.internal.abi.finding.SymbolCounts;
import io.github.dgrun.internal.config.profile.AbiRules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each rule on a pair of real shared libraries. */
class ElfRulesTest {
  private static final String F = "void f(void) {}\n";
  private static final String G = "void g(void) {}\n";
  private static final String V1 = "V1 { global: f; local: *; };";
  private static final String V2 = "V1 { global: f; local: *; }; V2 { global: g; } V1;";
  private static final String OLD_F = "__attribute__((symver(\"f@V1\"))) void f1(void) {}\n";
  private static final String NEW_F = "__attribute__((symver(\"f@@V2\"))) void f2(void) {}\n";
  private static final String BOTH = "V1 { local: f1; f2; }; V2 {} V1;";
  private static final String IFUNC =
      "static void h(void) {} static void *pick(void) { return h; } void g(void) __attribute__((ifunc(\"pick\")));\n";

  @TempDir Path folder;

  private record Pair(
      String name,
      String oldSource,
      String oldVersions,
      String newSource,
      String newVersions,
      String counts,
      String... problems) {
    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Pair> pairs() {
    return Stream.of(
        new Pair(
            "longer code",
            F,
            "",
            "int n; void f(void) { n++; }",
            "{ global: f; local: *; };",
            "0 0 0 0"),
        new Pair("added, no versions", F, "", F + G, "", "1 0 0 0"),
        new Pair("removed", F + G, "", F, "", "0 1 0 1", "symbol-missing g"),
        new Pair("function to object", F, "", "int f;", "", "0 0 0 1", "symbol-type-changed f"),
        new Pair(
            "object to thread-local",
            "int f;",
            "",
            "__thread int f;",
            "",
            "0 0 0 1",
            "symbol-type-changed f"),
        new Pair(
            "large object grows",
            "char f[200000];",
            "",
            "char f[200001];",
            "",
            "0 0 0 1",
            "symbol-size-changed f"),
        new Pair(
            "thread-local shrinks",
            "__thread int f[2];",
            "",
            "__thread int f[1];",
            "",
            "0 0 0 1",
            "symbol-size-changed f"),
        new Pair(
            "made protected",
            "int f;",
            "",
            "__attribute__((visibility(\"protected\"))) int f;",
            "",
            "0 0 0 1",
            "symbol-made-protected f"),
        new Pair("made weak", F, "", "__attribute__((weak)) " + F, "", "0 0 0 0"),
        new Pair("made IFUNC", G, "", IFUNC, "", "0 0 0 0"),
        new Pair("IFUNC removed", F + IFUNC, "", F, "", "0 1 0 1", "symbol-missing g"));
  }

  static Stream<Pair> versionedPairs() {
    return Stream.of(
        new Pair("added to a new version", F, V1, F + G, V2, "2 0 0 0"),
        new Pair(
            "added to a closed version",
            F,
            V1,
            F + G,
            "V1 { *; };",
            "1 0 0 1",
            "symbol-in-closed-version g@V1"),
        new Pair(
            "added with no version",
            F,
            V1,
            F + G,
            "V1 { f; };",
            "1 0 0 1",
            "symbol-without-version g"),
        new Pair("thread-local added", F, V1, F + "__thread int g;", V2, "1 0 1 0"),
        new Pair(
            "thread-local in a closed version",
            F,
            V1,
            F + "__thread int g;",
            "V1 { *; };",
            "1 0 0 1",
            "symbol-in-closed-version g@V1"),
        new Pair("second version", F, V1, OLD_F + NEW_F, BOTH, "1 0 0 0"),
        new Pair(
            "older version dropped",
            OLD_F + NEW_F,
            BOTH,
            NEW_F,
            BOTH,
            "0 1 0 1",
            "symbol-version-dropped f@V1"),
        new Pair(
            "moved between known versions",
            F + G,
            V2,
            F + G,
            "V1 { local: x; }; V2 { f; g; } V1;",
            "0 0 0 1",
            "symbol-version-changed f@V1"),
        new Pair(
            "version removed",
            F + G,
            V2,
            F,
            V1,
            "0 2 0 2",
            "version-missing V2",
            "symbol-missing g@V2"),
        new Pair("versions introduced", F, "", F, V1, "1 0 0 0"),
        new Pair(
            "versions abandoned",
            F,
            V1,
            F,
            "",
            "0 1 0 2",
            "version-missing V1",
            "symbol-version-changed f@V1"),
        new Pair("retired", F, V1, OLD_F, "V1 { local: f1; };", "0 0 0 0", "symbol-retired f@V1"));
  }

  @ParameterizedTest
  @MethodSource({"pairs", "versionedPairs"})
  void rule(Pair pair) throws IOException {
    Path older = Libraries.build(folder.resolve("old"), pair.oldSource(), pair.oldVersions());
    Path newer = Libraries.build(folder.resolve("new"), pair.newSource(), pair.newVersions());
    AbiReport report = Checks.compareBothWays(older, newer);
    assertThat(Checks.problems(report)).containsExactly(pair.problems());
    assertThat(counts(report)).isEqualTo(pair.counts());
    assertThat(report.passed()).isEqualTo(pair.counts().endsWith(" 0"));
  }

  private static String counts(AbiReport report) {
    SymbolCounts counts = report.comparison().counts().orElseThrow();
    return counts.added()
        + " "
        + counts.missing()
        + " "
        + counts.undesignated()
        + " "
        + counts.incompatible();
  }

  @Test
  void aHiddenSymbolIsToldFromARemovedOneAndBothAreDemangled() throws IOException {
    Path older =
        Libraries.build(
            folder.resolve("old"),
            "namespace n { void f(int) {} void g() {} void h() {} }",
            "",
            "-xc++");
    Path newer =
        Libraries.build(
            folder.resolve("new"),
            "namespace n { [[gnu::visibility(\"hidden\")]] void f(int) {} void h() {} }",
            "",
            "-xc++");
    assertThat(Checks.compare(older, newer).comparison().findings())
        .extracting(FindingText::change)
        .containsExactly(
            "n::f(int) is missing from the exports: it is now hidden or local",
            "n::g() is missing");
  }

  @Test
  void theSonameIsCheckedWhereTheBaselineRecordsOne() throws IOException {
    Path older = Libraries.build(folder.resolve("old"), F, "");
    Path newer = Libraries.build(folder.resolve("new"), F, "", "-Wl,-soname,libt.so.2");
    assertThat(Checks.problems(Checks.compareBothWays(older, newer)))
        .containsExactly("soname-changed libt.so");
    assertThat(
            Checks.compare(Files.writeString(folder.resolve("plain"), "FUNC:f\n"), newer).passed())
        .isTrue();
  }

  @Test
  void aPlainListMayLeaveOutThreadLocalSymbolsAndStaysPlain() throws IOException {
    Path library = Libraries.build(folder, F + "__thread int g;", "V1 { *; };");
    Path plain = Files.writeString(folder.resolve("plain"), "FUNC:f@@V1\nOBJECT:0:V1\n");
    assertThat(counts(Checks.compare(plain, library))).isEqualTo("0 0 1 0");
    Checks.check(Checks.settings(plain, library)).update();
    assertThat(plain).hasContent("FUNC:f@@V1\nOBJECT:0:V1\nTLS:4:g@@V1\n");
  }

  @Test
  void aProfileSaysWhichVersionsAreOpenAndWhichOptional() throws IOException {
    Path library =
        Libraries.build(folder, F + G + "void h(void) {}", "V1 { f; h; }; V2 { g; } V1;");
    Path baseline =
        Files.writeString(folder.resolve("b"), "FUNC:f@@V1\nFUNC:w@@V_WIDE_1\nOBJECT:0:V_WIDE_1\n");
    AbiSettings settings = new AbiSettings(Checks.settings(baseline, library));
    assertThat(
            Checks.problems(
                new AbiCheck(
                        settings,
                        () ->
                            new AbiRules(
                                List.of("V1"),
                                List.of("*_WIDE_*"),
                                false,
                                Optional.empty(),
                                List.of()))
                    .compare()))
        .containsExactly("symbol-in-closed-version g@V2");
    assertThat(Checks.problems(Checks.check(settings.given()).compare()))
        .containsExactly(
            "version-missing V_WIDE_1",
            "symbol-missing w@V_WIDE_1",
            "symbol-in-closed-version h@V1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"i386", "powerpc", "powerpc64le", "aarch64_be", "mips"})
  void foreignLibrariesReadLikeNativeOnes(String architecture) throws IOException {
    Libraries.assumeTools("clang", "ld.lld");
    String source = "int g[3]; void f(void) { g[0]++; }";
    Path foreign =
        Libraries.buildWith(
            "clang",
            folder.resolve("foreign"),
            source,
            V2,
            "--target=" + architecture + "-linux-gnu",
            "-fuse-ld=lld");
    assertThat(Checks.textBaseline(foreign))
        .hasContent(
            "# dgrun-abi elf 1\n# soname libt.so\nFUNC:f@@V1\nOBJECT:0:V1\nOBJECT:0:V2\nOBJECT:12:g@@V2\n# end\n");
    Path local = Libraries.build(folder.resolve("local"), source, V2);
    assertThatThrownBy(() -> Checks.compare(foreign, local))
        .hasMessageContaining("different architectures");
  }

  @Test
  void abidiffSeesALayoutThatSymbolsDoNot() throws IOException {
    Libraries.assumeTools("abidiff");
    String source = "struct s { int a; int b; }; int f(struct s *p) { return p->b; }";
    Path older = Libraries.build(folder.resolve("old"), source, "", "-g");
    Path newer =
        Libraries.build(folder.resolve("new"), source.replace("int a", "long long a"), "", "-g");
    Path extended = Libraries.build(folder.resolve("more"), source + G, "", "-g");

    assertThat(Checks.compare(older, newer, AbiSettings.SYMBOLS_ONLY).passed()).isTrue();
    assertThat(Checks.compare(older, extended, AbiSettings.ABIDIFF).passed()).isTrue();
    AbiReport changed = Checks.compare(older, newer);
    assertThat(Checks.problems(changed)).containsExactly("layout-changed function int f(s*)");
    assertThat(changed.comparison().findings().get(0).after()).contains("type size changed");
    for (String flags : List.of("-g0", "-g1", "-g -gsplit-dwarf", "-g -s")) {
      Path bare = Libraries.build(folder.resolve("bare"), source, "", flags.split(" "));
      assertThatThrownBy(() -> Checks.compare(older, bare, AbiSettings.ABIDIFF), flags)
          .hasMessageContaining(bare + " has no debug information about types");
      assertThatThrownBy(() -> Checks.compare(bare, older, AbiSettings.ABIDIFF), flags)
          .hasMessageContaining(bare + " has no debug information about types");
    }
  }
}
