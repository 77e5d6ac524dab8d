package io.github.dgrun.internal.format.directives.judge;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A test passes only for its own reason. Each file's name starts with the verdict that it needs.
 */
class OwnReasonTest extends ProjectTest {
  private static final String COMPILE = "// { dg-do compile }";
  private static final String OVERFLOW = "volatile int big = 2147483647; big = big + 1;";

  OwnReasonTest() {
    super("g++");
  }

  private String check(String... flags) {
    String console = project.check(flags).console();
    Map<String, List<Verdict>> verdicts = new TreeMap<>();
    for (String line : project.results()) {
      String[] words = line.split("[: ]+", 3);
      verdicts.computeIfAbsent(words[1], key -> new ArrayList<>()).add(Verdict.valueOf(words[0]));
    }
    assertThat(verdicts).as(console).isNotEmpty();
    verdicts.forEach(
        (name, all) ->
            assertThat(name.substring(name.lastIndexOf('/') + 1).toUpperCase(Locale.ROOT))
                .as(console)
                .startsWith(Verdict.worst(all).toString()));
    return console;
  }

  @ParameterizedTest
  @ValueSource(strings = {"g++", "clang++"})
  void messagesCountByTheirForm(String compiler) {
    Project.needs(compiler);
    String wanted = "#error wanted // { dg-error {wanted.*} }";
    project
        .add("fail_note.cc", COMPILE, "#warning a: note: b")
        .add(
            "fail_context.cc",
            COMPILE,
            "#warning x: In function 'f':",
            "#warning y:1:   required from here")
        .add(
            "util/picky.h",
            "template <class T> void picky() { static_assert(!sizeof(T), \"no\"); }")
        .add(
            "pass_caused.cc",
            COMPILE,
            "#include <picky.h>",
            "void f() { picky<int>(); } // { dg-error {assert.*no} }")
        .add(
            "fail_not_caused.cc",
            COMPILE,
            "#include <picky.h> // { dg-error {assert.*no} }",
            "void f() { picky<int>(); }")
        .add(
            "fail_caused_other.cc",
            COMPILE,
            "#include <picky.h>",
            "void f() { picky<int>(); } // { dg-error {assert.*yes} }")
        .add("fail_greedy.cc", COMPILE, wanted, "#error other")
        .add("fail_pruned_away.cc", COMPILE, "#error gone", "// { dg-prune-output gone }")
        .add(
            "fail_greedy_prune.cc",
            COMPILE,
            "#warning a1",
            "#warning b",
            "// { dg-prune-output {a1.*} }")
        .add("old/fail_folder.cc", COMPILE, "#warning new", "// { dg-prune-output old }")
        .add("sub/fail_renamed.cc.h", "", "", "#error here")
        .add(
            "fail_renamed.cc",
            COMPILE,
            "#include \"sub/fail_renamed.cc.h\"",
            "// { dg-error here }",
            "#line 9")
        .add("pass_renamed.cc", COMPILE, "#line 3 \"grammar.y\"", wanted)
        .add("pass_lines.cc", COMPILE, "static_assert(false, \"one\\ntwo\"); // { dg-error one }")
        .add(
            "pass_warning_lines.cc",
            COMPILE,
            "[[deprecated(\"one\\ntwo\")]] int f();",
            "int i = f(); // { dg-warning one }")
        .add(
            "fail_note_of_warning.cc",
            COMPILE,
            "[[deprecated]] int f(); // { dg-error here }",
            "int i = f(); // { dg-warning deprecated }",
            wanted)
        .add("pass_werror.cc", COMPILE + " { dg-options -Werror }", "#warning w // { dg-error w }");
    check("--cxx", compiler);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bfd", "gold", "lld", "mold"})
  void eachLinkersMessagesAreRead(String linker) {
    Project.needs("ld." + linker);
    String calls = "int absent(void); int main(void) { return absent(); }";
    project
        .add(
            "pass.c",
            "// { dg-do link } { dg-prune-output {ld returned} }",
            calls,
            "// { dg-error {undefined.*absent} {} { target *-*-* } 0 }")
        .add("pass_neg.c", calls)
        .add("unresolved_library_neg.c", "// { dg-options -lno_such_library }", calls)
        .add("unresolved_no_main_neg.c", "int i;");
    if (linker.equals("bfd") || linker.equals("gold")) {
      project.add(
          "pass_line.c",
          "// { dg-do link } { dg-options -g } { dg-prune-output {ld returned} }",
          calls + " // { dg-error undefined }");
    }
    check("--ldflags=-fuse-ld=" + linker);
  }

  @Test
  void anExpectedFailureMustBeTheTestsOwn() {
    project
        .add("broken.h", "int i = ;")
        .add("box.h", "template<class T> struct Box { static_assert(sizeof(T) < 2); };")
        .add("pass_template_neg.cc", "#include \"box.h\"", "Box<int> box;")
        .add("unresolved_header_neg.cc", "#include <no_such_header>")
        .add("unresolved_broken_neg.cc", "#include \"broken.h\"")
        .add("unresolved_flag_neg.cc", "// { dg-options -fno-such-flag }", "not C++")
        .add(
            "unresolved_excess.cc",
            COMPILE + " { dg-excess-errors bug }",
            "#include <no_such_header>")
        .add("xfail_excess.cc", COMPILE + " { dg-excess-errors bug }", "not C++")
        .add("unresolved_127.c", "// { dg-shouldfail why }", "int main(void) { return 127; }");
    assertThat(check()).contains("not for a reason that is surely its own: ");
  }

  @Test
  void javaIsHeldToTheSame() {
    project
        .add("PassType_neg.java", "class A { int i = \"\"; }")
        .add("UnresolvedPackage_neg.java", "import no.such.Type;", "class B { Type t; }")
        .add("UnresolvedRecord_neg.java", "// { dg-options {--release 11} }", "record R() {}")
        .add("UnresolvedClass_neg.java", "import java.util.NoSuchType;", "class C {}")
        .add(
            "FailEscape.java",
            "class D { String s = \\u0022// { dg-do compile }\\u0022;",
            "public static void main(String[] a) { throw new Error(); } }");
    check();
  }

  @Test
  void aSanitizersReportFailsUnlessItIsExpected() {
    String head = "int puts(const char*); int fflush(void*);";
    String flood = "for (int i = 0; i < 40000; i++) puts(\"padding\"); fflush(0);";
    String main = "int main(void) { " + OVERFLOW + " puts(\"1\"); }";
    project
        .add("fail_middle.c", head, "int main(void) {", flood, OVERFLOW, flood, "}")
        .add("fail_other_output.c", "// { dg-output 1 }", head, main)
        .add(
            "fail_logged.c",
            "// { dg-set-target-env-var UBSAN_OPTIONS log_path=found }",
            head,
            main)
        .add(
            "fail_coloured.c",
            "// { dg-set-target-env-var UBSAN_OPTIONS color=always }",
            head,
            main)
        .add(
            "pass_coloured.c",
            "// { dg-set-target-env-var UBSAN_OPTIONS color=always } { dg-output overflow }",
            head,
            main)
        .add("pass_matched.c", "// { dg-output {signed integer overflow} }", head, main)
        .add("fail_diverted.c", "int close(int);", "int main(void) { close(2); " + OVERFLOW + " }")
        .add("pass_asked.c", "// { dg-shouldfail overflow }", head, main)
        .add("pass_words.c", head, "int main(void) { puts(\"runtime error: none\"); }");
    assertThat(check("--flags=-fsanitize=undefined -w")).contains("a sanitizer reported: ");
  }

  @Test
  void onlyCommentsHoldDirectives() {
    String fails = "int main() { return 1; }";
    project
        .add("fail_raw.cc", "auto s = R\"x(", COMPILE, ")x\";", fails)
        .add("fail_spliced.cc", "auto s = \"\\", COMPILE + "\";", fails)
        .add("pass_apostrophe.cc", COMPILE, "#error don't // { dg-error {don't} }")
        .add("unresolved_bare.cc", "#if 0", "{ dg-output never }", "#endif", "int main() {}");
    assertThat(check()).contains("dg-do is in a literal", "dg-output is outside any comment");
  }

  @Test
  void theMinimalSanitizersReportCountsToo() {
    Project.needs("clang");
    project.add("fail.c", "int main(void) { " + OVERFLOW + " }");

    assertThat(check("--cc=clang", "--flags=-fsanitize=undefined -fsanitize-minimal-runtime"))
        .contains("a sanitizer reported: ubsan: add-overflow");
  }

  @ParameterizedTest
  @ValueSource(strings = {"g++", "clang++"})
  void aFeatureThatIsTurnedOffRejectsAnyTest(String compiler) {
    Project.needs(compiler);
    project
        .add("unresolved_import_neg.cc", COMPILE + " { dg-options -std=c++20 }", "import units;")
        .add("unresolved_early_neg.cc", COMPILE + " { dg-options -std=c++17 }", "import units;")
        .add(
            "unresolved_concept_neg.cc",
            COMPILE + " { dg-options -std=c++17 }",
            "template <class T> concept Any = true;")
        .add(
            "unresolved_throw_neg.cc",
            COMPILE + " { dg-options -fno-exceptions }",
            "void f() { throw 1; }")
        .add(
            "pass_stated_neg.cc",
            COMPILE + " { dg-options -fno-exceptions }",
            "void f() { throw 1; } // { dg-error disabled }");

    check("--cxx", compiler);
  }

  @Test
  void aSignalEndsAProgramAsItDoesFromAShell() {
    for (String signal : List.of("QUIT", "INT", "HUP", "PIPE")) {
      project.add(
          "fail_" + signal + ".c",
          "#include <signal.h>",
          "int main(void) { raise(SIG" + signal + "); }");
    }
    String ignoring = "trap '' INT HUP PIPE; ulimit -c 0; exec \"$@\"";
    Command dgrun = project.process(List.of());

    Finished run =
        Processes.run(
            dgrun.withArguments(
                Lists.concat(List.of("sh", "-c", ignoring, "sh"), dgrun.arguments())));

    assertThat(run.text()).contains("4 of 4 tests failed");
  }

  @Test
  void aDirectiveWithAnotherDashIsNotPassedOver() {
    List<String> dashes =
        List.of("–", "—", "‑", "−", Character.toString(0xAD) + "-", Character.toString(0xFFFD));
    for (String dash : dashes) {
      project.add(
          "unresolved_" + dashes.indexOf(dash) + ".c",
          COMPILE,
          "int i; // { dg" + dash + "error no }");
    }
    project.add("pass.c", COMPILE, "int i; // for 1–9 items");

    assertThat(check()).contains("write it as { dg-error no }");
  }

  @Test
  void aListInBracketsIsNotMetByOneOfItsCharacters() {
    String prints = "int puts(const char*); int main(void) { puts(\"[a, c]\"); }";
    project
        .add("pass_same.c", "// { dg-output {[a, c]} }", prints)
        .add("pass_range.c", "// { dg-output {[a-z]} }", prints)
        .add("unresolved_output.c", "// { dg-output {[a, b]} }", prints)
        .add("fail_check.c", "// { dg-check {[a, b]} }", prints)
        .add("unresolved_scan.c", COMPILE + " { dg-final { scan-assembler {[a, b]} } }", prints);

    assertThat(check()).contains("matches any one of those characters");
  }
}
