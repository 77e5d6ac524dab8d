package io.github.dgrun.internal.toolchain.javac;

import static io.github.dgrun.internal.toolchain.javac.JavaSuite.COMPILE;
import static io.github.dgrun.internal.toolchain.javac.JavaSuite.check;
import static io.github.dgrun.internal.toolchain.javac.JavaSuite.main;
import static io.github.dgrun.internal.toolchain.javac.JavaSuite.with;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.testing.Project;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JavaDirectivesTest {
  private static final int FEATURE = Runtime.version().feature();

  @TempDir Path folder;

  @Test
  void messagesMatchByTextOrKeyAndSeverity() {
    String wrong = "class A { int i = \"\"; } ";
    String raw = "class A { java.util.List l; } ";
    String lint = "// { dg-options -Xlint:rawtypes }";
    Project project =
        new Project(folder)
            .add("pass/Text.java", COMPILE, wrong + "// { dg-error \": String cannot be\" }")
            .add("pass/Key.java", COMPILE, wrong + "// { dg-error compiler.err.prob.found.req }")
            .add(
                "pass/Detail.java",
                COMPILE,
                "class A { B b; } // { dg-error \"symbol: +class B\" }")
            .add("pass/Lint.java", COMPILE, lint, raw + "// { dg-warning {\\[rawtypes\\]} }")
            .add(
                "pass/Sun.java",
                COMPILE,
                "class A { sun.misc.Unsafe u; } // { dg-warning internal }")
            .add("fail/Excess.java", COMPILE, lint, raw)
            .add("fail/Severity.java", COMPILE, wrong + "// { dg-warning incompatible }")
            .add("fail/Bogus.java", COMPILE, lint, raw + "// { dg-bogus rawtypes }")
            .add("fail/Flag_neg.java", COMPILE, "// { dg-options --no-such-flag }", wrong)
            .add(
                "pass/Release.java",
                COMPILE,
                "// { dg-options \"--release 11\" }",
                "record A() {} // { dg-error \"\" }")
            .add(
                "pass/Warnings.java",
                COMPILE,
                lint,
                "class A {",
                "{ java.util.List l; } // { dg-warning rawtypes }\n".repeat(120),
                "}")
            .add("pass/Code.java", COMPILE, "class A { int f() { return 6 * 7; } }", code("42", 1))
            .add("fail/Code.java", COMPILE, "class A { int f() { return 6; } }", code("42", 1))
            .add(
                "unresolved/NoProcessor.java",
                COMPILE,
                "// { dg-final { scan-generated-not anything } }");

    assertThat(check(project, 14)).contains("invalid flag: --no-such-flag");
  }

  private static String code(String pattern, int count) {
    return "// { dg-final { scan-bytecode-times {bipush +%s} %d } }".formatted(pattern, count);
  }

  @Test
  void sourcesMayBeNamedPlacedAndSavedInAnyWay() {
    Project project =
        new Project(folder.resolve("it's a folder"))
            .add(
                "util/help/Twice.java", "package help;", "public class Twice { public int n = 2; }")
            .add("pass/1.java", "package a.b;", "public " + main("assert new help.Twice().n == 2;"))
            .add("pass/Part.java", main("throw new Error();").replace("Main", "Part"))
            .add("pass/Whole.java", "// { dg-additional-sources Part.java }", main("new Part();"))
            .add("pass/-a $b.java", main(""))
            .add("pass/Bom.java", "\uFEFF" + COMPILE + "\r", "class A { B b; } // { dg-error B }\r")
            .add("pass/Accent.java", main("System.out.print(\"é\");"), "// { dg-output ^é$ }")
            .add(
                "pass/Link.java",
                "// { dg-do link }",
                "class A { static int i = 1 / \"\".length(); }")
            .add(
                "pass/Jvm.java",
                "// { dg-run-options -Dsize=3 }",
                main("assert Integer.getInteger(\"size\") == 3;"))
            .add("pass/Throws.java", "// { dg-shouldfail why }", main("throw new Error();"))
            .add("unresolved/NoMain.java", "// { dg-shouldfail why }", "class A {}")
            .add(
                "unresolved/NoJvm.java",
                "// { dg-shouldfail why }",
                "// { dg-run-options -Xno-such-option }",
                main(""))
            .add("unsupported/Skips.java", main("io.github.dgrun.testlib.Skip.because(\"no\");"));
    Disk.replace(
        project.suite.resolve("fail/Latin.java"), ("// é\n" + main("")).getBytes(ISO_8859_1));

    check(project, 12);
  }

  @Test
  void requirementsNeedNoCompilerButJavac() {
    Project project =
        new Project(folder)
            .add(
                "dgrun.toml",
                "[java.requirements]",
                "records = { compiles = 'record R() {}' }",
                "absent = { compiles = 'class A extends no.Such {}' }")
            .add("pass/thread/wchar_t.java", needs("java17 && java" + FEATURE + "_only"))
            .add("pass/Own.java", needs("records && { ! absent }"))
            .add("pass/Locale.java", COMPILE, "// { dg-require-namedlocale de_DE.UTF-8 }")
            .add("unsupported/Locale.java", COMPILE, "// { dg-require-namedlocale xx_YY }")
            .add("unsupported/Later.java", needs("java" + (FEATURE + 1)))
            .add("unsupported/Cxx.java", needs("c++11 || gcc"))
            .add("unresolved/Native.java", needs("fpic"))
            .add("unresolved/Misspelt.java", needs("jav17"));

    assertThat(check(project, 8)).contains("java17", "[java.requirements]");
  }

  @Test
  void aProbeThatFailsWithTheSetUpDecidesNothing() {
    Project project =
        new Project(folder)
            .add("dgrun.toml", "java.requirements.records.compiles = 'record R() {}'")
            .add("unresolved/A.java", needs("records"));

    assertThat(check(project, 1, "--javac-flags=-processor no.Such")).contains("an empty program");
  }

  private static String needs(String selector) {
    return "// { dg-do compile { target { " + selector + " } } }";
  }

  @Test
  void aMissingJdkOrLibraryStopsTheRun() {
    Project project = new Project(folder).add("A_neg.java", COMPILE, "class A extends lib.B {}");
    for (String flag : new String[] {"--jdk", "--classpath", "--processor-path"}) {
      Project.Run run = project.check(flag, folder.resolve("absent").toString());
      assertThat(run.exitCode()).isEqualTo(2);
      assertThat(run.console()).contains(folder.resolve("absent").toString());
    }
  }

  @Test
  void anIncrementalRunNoticesAChangeInTheSupportSources() {
    Project project =
        new Project(folder)
            .add("util/Size.java", "class Size { static int get() { return 1; } }")
            .add("A.java", main("assert Size.get() == 1;"));
    project.suite.resolve("A.java").toFile().setLastModified(0);
    project.suite.resolve("util/Size.java").toFile().setLastModified(0);
    project.check("--incremental");
    assertThat(project.check("--incremental").console()).contains("0 to run");

    project.add("util/Size.java", "class Size { static int get() { return 2; } }");
    project.check("--incremental");
    assertThat(with("FAIL", project)).containsExactly("A");
  }
}
