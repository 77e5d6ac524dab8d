package io.github.dgrun.internal.abi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dgrun.internal.abi.finding.AbiFinding;
import io.github.dgrun.internal.abi.finding.ChangeRule;
import io.github.dgrun.internal.abi.finding.Gap;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.support.process.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What debug information shows, and what the report says where it shows nothing. */
class ElfLayoutsTest {
  private static final String SPOT =
      "struct spot { NEW(int y;) int x; }; int x_of(struct spot *s) { return s->x; }";

  @TempDir Path folder;

  @BeforeAll
  static void tools() {
    Libraries.assumeTools("abidiff", "g++", "clang++", "objcopy");
  }

  /** Builds the source without and with the text in NEW(). */
  private Settings pair(String compiler, String source, String... flags) throws IOException {
    return Checks.settings(
        Libraries.buildWith(
            compiler, folder.resolve("old"), "#define NEW(...)\n" + source, "", flags),
        Libraries.buildWith(
            compiler, folder.resolve("new"), "#define NEW(...) __VA_ARGS__\n" + source, "", flags));
  }

  private static AbiReport compare(Settings given) {
    return Checks.check(given).compare();
  }

  private static List<String> console(Settings given) {
    List<String> lines = new ArrayList<>();
    new AbiConsoleReport(compare(given), lines::add, AbiConsoleReport.Detail.CAUSES).print();
    return lines;
  }

  @Test
  void whatWasNotComparedIsSaidFirstAndIsNoPatch() throws IOException {
    Settings debug =
        pair("gcc", SPOT, "-g")
            .with(AbiSettings.SEMVER, true)
            .with(AbiSettings.BASELINE_VERSION, "1.2.0")
            .with(AbiSettings.LIBRARY_VERSION, "1.2.1");
    Path older = folder.resolve("old/libt.so");
    assertThat(compare(debug).passed()).isFalse();
    assertThat(console(debug.with(AbiSettings.LIBRARY, older)))
        .noneMatch(line -> line.startsWith("Not compared"))
        .anyMatch(line -> line.startsWith("Semantic version: a patch step"));

    Path bare = Libraries.build(folder.resolve("bare"), "#define NEW(x)\n" + SPOT, "", "-g1");
    for (Settings blind :
        List.of(
            debug.with(AbiSettings.SYMBOLS_ONLY, true),
            debug.with(AbiSettings.BASELINE, Checks.textBaseline(older).toString()),
            debug.with(AbiSettings.BASELINE, bare.toString()),
            debug.with(AbiSettings.LIBRARY, bare))) {
      List<String> lines = console(blind);
      assertThat(lines.get(1)).startsWith("Not compared: layouts, as ");
      assertThat(lines).noneMatch(line -> line.contains("patch"));
    }
    assertThatThrownBy(
            () ->
                compare(debug.with(AbiSettings.SYMBOLS_ONLY, true).with(AbiSettings.ABIDIFF, true)))
        .hasMessageContaining("--symbols-only cannot go with --abidiff");
  }

  @Test
  void debugInformationMayLieBesideTheLibrary() throws IOException {
    Settings given = pair("gcc", SPOT, "-g");
    for (String side : List.of("old", "new")) {
      String split =
          "objcopy --only-keep-debug libt.so t.debug && objcopy -g --add-gnu-debuglink=t.debug libt.so";
      Libraries.run(Command.of("sh", "-c", split).in(folder.resolve(side)));
    }
    assertThat(Checks.problems(compare(given)))
        .containsExactly("layout-changed function int x_of(spot*)");
  }

  @Test
  void anObjectWithoutDebugInformationIsNamed() throws IOException {
    Files.writeString(folder.resolve("bare.c"), "int bare(int *p) { return *p; }");
    Libraries.run(Command.of("gcc", "-c", "-fPIC", "bare.c").in(folder));
    String alias = "int f(int x) { return x; } int g(int) __attribute__((alias(\"f\")));";
    assertThat(compare(pair("gcc", alias, "-g", "../bare.o")).comparison().gaps())
        .containsExactly(Gap.of(Gap.Cause.FUNCTIONS_NOT_DESCRIBED, "bare"));
  }

  @Test
  void aClassThatIsOnlyDeclaredIsNamed() throws IOException {
    String crate =
        "struct Crate { explicit Crate(int); NEW(int d;) int w; }; int w(Crate& c) { return c.w; }";
    assertThat(compare(pair("clang++", crate, "-xc++", "-g")).comparison().gaps())
        .containsExactly(Gap.of(Gap.Cause.TYPES_ONLY_DECLARED, "Crate"));
    Settings byValue = pair("clang++", crate.replace("Crate& c", "Crate c"), "-xc++", "-g");
    assertThatThrownBy(() -> compare(byValue.with(AbiSettings.ABIDIFF, true)))
        .hasMessageContainingAll("Crate", "-fstandalone-debug");
    String face =
        "struct Face { NEW(virtual void a();) virtual void b(); }; void call(Face* f) { f->b(); }";
    assertThat(compare(pair("g++", face, "-g")).comparison().gaps())
        .containsExactly(Gap.of(Gap.Cause.TYPES_ONLY_DECLARED, "Face"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "g++ -g",
        "g++ -gdwarf-3 -O2",
        "g++ -g -O2 -flto",
        "clang++ -xc++ -g -fstandalone-debug"
      })
  void aClassThatIsNoLongerTrivial(String command) throws IOException {
    String source =
        """
        namespace n {
        struct Taken { NEW(Taken(const Taken&);) long a; };
        struct Returned { NEW(~Returned();) long a; };
        struct Part { NEW(Part(Part&&);) long a; };
        typedef struct { const Part parts[1]; } Whole;
        template <class T> struct Box { NEW(~Box();) T a; };
        struct Called { NEW(~Called();) long a; };
        struct Built { NEW(~Built();) long a; };
        struct Pointed { NEW(~Pointed();) long a; };
        struct Harmless { NEW(Harmless(const Harmless&) = default; ~Harmless() = default; Harmless(int);) long a; };
        struct User { explicit User(Built); long a; };
        User::User(Built b) : a(b.a) {}
        long f(Taken t, Whole w, Box<int> b, Pointed* p, Harmless h) { return t.a + w.parts[0].a + b.a + p->a + h.a; }
        Returned g(void (*back)(Called), Called* c) { return {c->a}; }
        }
        """;
    String[] words = command.split(" ", 2);
    AbiReport report = compare(pair(words[0], source, words[1].split(" ")));
    assertThat(Checks.problems(report))
        .filteredOn(id -> !id.startsWith("layout-changed"))
        .containsExactlyInAnyOrder(
            "passing-changed n::Taken",
            "passing-changed n::Returned",
            "passing-changed n::Whole",
            "passing-changed n::Box<int>",
            "passing-changed n::Called",
            "passing-changed n::Built",
            "no-longer-trivially-copyable n::Part",
            "no-longer-trivially-copyable n::Pointed");
    assertThat(report.comparison().gaps()).isEmpty();
  }

  /** Clang records how it passes a class. For GCC that is worked out, and the two must agree. */
  @Test
  void generatedClassesArePassedAsClangSays() throws IOException {
    Random random = new Random(Long.getLong("seed", 1));
    String source =
        IntStream.range(0, 150)
            .mapToObj(
                number ->
                    "struct C%d { NEW(%s) long a; }; long f(C%d c) { return c.a; }\n"
                        .formatted(number, members(random).replace("@", "C" + number), number))
            .collect(Collectors.joining());
    List<String> byClang =
        passedOtherwise(pair("clang++", source, "-xc++", "-g", "-fstandalone-debug", "-w"));
    assertThat(byClang).hasSizeBetween(30, 120);
    assertThat(passedOtherwise(pair("g++", source, "-g"))).isEqualTo(byClang);
  }

  private static String members(Random random) {
    List<String> ends = List.of(";", " = default;", " = delete;");
    return Stream.of("@(const @&)", "@(@&&)", "@& operator=(const @&)", "@& operator=(@&&)")
            .filter(member -> random.nextInt(3) == 0)
            .map(member -> member + ends.get(random.nextInt(3)))
            .collect(Collectors.joining(" "))
        + List.of("", "", "~@();", "~@() = default;", "@(const @&, int);", "static @ one;")
            .get(random.nextInt(6));
  }

  private static List<String> passedOtherwise(Settings given) {
    return compare(given).comparison().findings().stream()
        .filter(finding -> finding.rule() == ChangeRule.PASSING_CHANGED)
        .map(AbiFinding::subject)
        .toList();
  }

  @Test
  void onlyAnEnumsCountMayGrowAndItHidesNothingElse() throws IOException {
    String source =
        """
        enum ink { RED, GREEN, NEW(BLUE,) INK_COUNT };
        typedef enum { kOne, NEW(kTwo,) kNumThings } thing;
        enum moved { A, NEW(B,) C, MOVED_COUNT };
        enum real { X, NEW(Y,) Z };
        enum op { OP_ADD, OP_MIN, NEW(OP_MUL,) OP_MAX };
        struct table { int cells[INK_COUNT]; };
        struct inner { NEW(int pad;) int i; };
        struct both { enum ink ink; struct inner *inner; };
        struct only { enum ink ink; };
        int ink(enum ink i, thing t, struct only *o) { return i; }
        int moved(enum moved m) { return m; }
        int real(enum real r) { return r; }
        int op(enum op o) { return o; }
        int table(enum ink i, struct table *t) { return i; }
        int both(struct both *b) { return b->ink; }
        """;
    assertThat(Checks.problems(compare(pair("gcc", source, "-g"))))
        .map(id -> id.replaceFirst("\\(.*", ""))
        .containsExactlyInAnyOrder(
            "enum-count-grew ink::INK_COUNT",
            "enum-count-grew thing::kNumThings",
            "layout-changed function int moved",
            "layout-changed function int real",
            "layout-changed function int op",
            "layout-changed function int table",
            "layout-changed function int both");
  }
}
