package io.github.dgrun.internal.abi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dgrun.internal.config.profile.AbiRules;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Changes that look like breaks, and their near misses, with a program that runs as the judge. */
class ElfLoaderTest {
  private static final String F = "void f(void) {}\n";
  private static final String G = "void g(void) {}\n";

  @TempDir Path folder;

  private Path build(String name, String source, String versions, String... flags)
      throws IOException {
    return Libraries.build(folder.resolve(name), source, versions, flags);
  }

  private void client(String file, String source) throws IOException {
    Files.writeString(folder.resolve(file), source);
    Libraries.run(Command.of("gcc", file, "-Lold", "-lt", "-o", "client").in(folder));
  }

  private boolean runs(Path library) {
    return Processes.run(
            Command.of(folder.resolve("client").toString())
                .withEnvironment(Map.of("LD_LIBRARY_PATH", String.valueOf(library.getParent()))))
        .succeeded();
  }

  private void judge(Path older, Path newer, boolean compatible) {
    assertThat(runs(newer)).as("the client runs with " + newer).isEqualTo(compatible);
    assertThat(Checks.compareBothWays(older, newer).passed())
        .as(newer.toString())
        .isEqualTo(compatible);
  }

  @Test
  void anEmptyVersionMayGoExceptUnderGccsRules() throws IOException {
    Path older = build("old", F + G, "V0 {}; V1 { f; } V0; V2 { g; } V1;");
    client("c.c", "void f(void), g(void); int main(void) { f(); g(); }");
    Path newer = build("new", F + G, "V1 { f; }; V2 { g; } V1;");
    judge(older, newer, true);
    judge(older, build("less", F + G, "V0 {}; V1 { f; g; } V0;"), false);
    assertThat(
            new AbiCheck(
                    new AbiSettings(Checks.settings(older, newer)),
                    () -> new AbiRules(List.of(), List.of(), true, Optional.empty(), List.of()))
                .compare()
                .passed())
        .isFalse();
  }

  @Test
  void onlyWeakCopiesOfTheStandardLibrarysCodeMayGo() throws IOException {
    String header =
        """
        #include <new>
        #include <utility>
        struct S {};
        template <> void std::swap(S&, S&) noexcept;
        template <class T> T twice(T t) { return t + t; }
        extern template int twice(int);
        int f(int);
        """;
    String f =
        "int f(int n) { int m = 0; std::swap(n, m); return *new (&n) int(std::pair<int, int>(m, 1).first); }\n";
    String special = "template <> void std::swap(S&, S&) noexcept {}\n";
    String own = "template int twice(int);\n";
    String all = "V1 { *; };";
    Path older = build("old", header + f + special + own, all, "-xc++");
    client(
        "c.cc",
        header
            + "int main() { S s; int n = 0; std::swap(s, s); std::swap(n, n); return twice(f(n)); }");
    Path optimized = build("new", header + f + special + own, all, "-xc++", "-O2");
    judge(older, optimized, true);
    judge(optimized, older, true);
    judge(older, build("special", header + f + own, all, "-xc++"), false);
    judge(older, build("own", header + f + special, all, "-xc++"), false);

    String text = Files.readString(Checks.textBaseline(older));
    assertThat(text).startsWith("# dgrun-abi elf 2\n");
    Path format1 =
        Files.writeString(
            folder.resolve("1.txt"), text.replace("elf 2", "elf 1").replace(" strong", ""));
    AbiReport report = Checks.compare(format1, optimized);
    assertThat(report.passed()).isTrue();
    assertThat(Checks.problems(report)).hasSizeGreaterThan(2);
  }

  @Test
  void aSymbolMayMoveToALibraryThatIsNeeded() throws IOException {
    Path older = build("old", F + "int n[2];", "");
    client("c.c", "void f(void); extern int n[2]; int main(void) { f(); return n[1]; }");
    judge(older, needing("moved", "int n[2];"), true);
    judge(older, needing("lost", "int m;"), false);
    assertThat(Checks.problems(Checks.compare(older, needing("shrunk", "int n[1];"))))
        .contains("symbol-size-changed n");
  }

  private Path needing(String name, String core) throws IOException {
    Path built = build(name, core, "", "-Wl,-soname,libcore.so");
    Files.move(built, built.resolveSibling("libcore.so"));
    return build(name, F, "", "-L.", "-Wl,--no-as-needed", "-lcore");
  }

  @Test
  void headersExcuseOnlyWhatClientsNeverSaw() throws IOException {
    Libraries.assumeTools("abidiff", "abidw");
    Path older = pen("old", "", "");
    client(
        "c.c",
        "#include \"old/include/pen.hh\"\nint main(void) { struct point p[2] = {{1}}; struct size s[2] = {{2}}; return draw(make(), p, s) != 3; }");
    assertThat(
            Checks.compare(
                    older,
                    pen("bare", "int width;", "long long pad; int width;"),
                    AbiSettings.ABIDIFF)
                .passed())
        .isFalse();
    for (String field : List.of("width", "ink", "x", "height")) {
      Path newer = pen(field, "int " + field + ";", "int pad; int " + field + ";");
      assertThat(withHeaders(older, newer, newer.resolveSibling("include")).passed())
          .as(field)
          .isEqualTo(runs(newer))
          .isEqualTo(field.equals("width") || field.equals("ink"));
    }

    Path hidden = pen("hidden", "", "");
    Path header = hidden.resolveSibling("include/pen.hh");
    Files.writeString(header, Files.readString(header).replace(" { int x; }", ""));
    build(
        "hidden",
        "struct point { int pad, x; };\n" + Files.readString(hidden.resolveSibling("t.c")),
        "",
        "-g");
    assertThat(runs(hidden)).isFalse();
    assertThat(withHeaders(older, hidden, hidden.resolveSibling("include")).passed()).isFalse();

    assertThatThrownBy(() -> withHeaders(older, older, folder.resolve("none")))
        .hasMessageContaining("cannot read the headers in");
    assertThatThrownBy(() -> withHeaders(older, older, folder.resolve("old/other")))
        .hasMessageContaining("name nothing that the library exports");
  }

  private Path pen(String name, String was, String is) throws IOException {
    Map<String, String> headers =
        Map.of(
            "include/pen.hh",
                "#include \"../other/all.h\"\nstruct pen; struct point { int x; }; struct pen* make(void); int draw(struct pen*, struct point*, struct size*);\n",
            "other/all.h", "#include \"size.h\"\n",
            "other/size.h", "struct size { int height; };\n",
            "private/tank.h", "struct tank { int ink; };\n");
    for (Map.Entry<String, String> header : headers.entrySet()) {
      Path file = folder.resolve(name).resolve(header.getKey());
      Files.createDirectories(file.getParent());
      Files.writeString(file, header.getValue().replace(was, is));
    }
    return build(
        name,
        """
        #include "include/pen.hh"
        #include "private/tank.h"
        struct pen { int width; struct tank tank; };
        struct pen* make(void) { static struct pen one; return &one; }
        int draw(struct pen* pen, struct point* at, struct size* size) { return pen->width + (at->x == 1) + 2 * (size->height == 2); }
        """
            .replace(was, is),
        "",
        "-g");
  }

  private static AbiReport withHeaders(Path older, Path newer, Path headers) {
    return Checks.check(Checks.settings(older, newer).with(AbiSettings.HEADERS, headers.toString()))
        .compare();
  }
}
