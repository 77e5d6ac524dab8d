package io.github.dgrun.internal.toolchain.javac;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.testing.Project;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Ways to write Java tests briefly, and to read what became of each. */
final class JavaSuite {
  static final String COMPILE = "// { dg-do compile }";

  private static final List<String> WORST_FIRST =
      List.of("FAIL", "XPASS", "UNRESOLVED", "UNSUPPORTED", "XFAIL", "PASS");

  private JavaSuite() {}

  /** A class whose main method has these statements. */
  static String main(String statements) {
    return "class Main { public static void main(String[] args) throws Exception { "
        + statements
        + " } }";
  }

  /** Runs the suite, in which each file's folder names the verdict that it must get. */
  static String check(Project project, int files, String... arguments) {
    return hold(project, files, project.check(arguments).console());
  }

  static String hold(Project project, int files, String console) {
    assertThat(verdicts(project))
        .as(console)
        .hasSize(files)
        .allSatisfy(
            (name, verdict) -> assertThat(name).as(console).startsWithIgnoringCase(verdict + "/"));
    return console;
  }

  /** The worst verdict of each test, by its name without the ending. */
  static Map<String, String> verdicts(Project project) {
    Map<String, String> verdicts = new TreeMap<>();
    for (String line : project.results()) {
      verdicts.merge(
          line.substring(line.indexOf(' ') + 1, line.indexOf(".java")),
          line.substring(0, line.indexOf(':')),
          (a, b) -> WORST_FIRST.indexOf(a) < WORST_FIRST.indexOf(b) ? a : b);
    }
    return verdicts;
  }

  static List<String> with(String verdict, Project project) {
    Map<String, String> all = verdicts(project);
    return all.keySet().stream().filter(name -> all.get(name).equals(verdict)).toList();
  }
}
