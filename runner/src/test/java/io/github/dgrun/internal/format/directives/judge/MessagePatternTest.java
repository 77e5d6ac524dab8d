package io.github.dgrun.internal.format.directives.judge;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A pattern is met only by a message's own words. */
class MessagePatternTest extends ProjectTest {
  private final Map<String, Verdict> wanted = new HashMap<>();

  private void add(
      Verdict verdict, String ending, String options, String code, String... directives) {
    for (String directive : directives) {
      String name = "T" + wanted.size() + ending;
      project.add(
          name,
          "// { dg-do compile }",
          "// { dg-options {" + options + "} }",
          code + " // { " + directive + " }");
      wanted.put(name, verdict);
    }
  }

  private String check(String... flags) {
    String console = project.check(flags).console();
    Map<String, List<Verdict>> all = new HashMap<>();
    for (String line : project.results()) {
      String[] words = line.split("[: ]+", 3);
      all.computeIfAbsent(words[1], key -> new ArrayList<>()).add(Verdict.valueOf(words[0]));
    }
    Map<String, Verdict> worst = new HashMap<>();
    all.forEach((name, verdicts) -> worst.put(name, Verdict.worst(verdicts)));
    assertThat(worst).as(console).isEqualTo(wanted);
    return console;
  }

  @Test
  void ofJavac() {
    String typed = "class A { int a = \"text\"; }";
    add(
        Verdict.PASS,
        ".java",
        "",
        typed,
        "dg-error {error: incompatible}",
        "dg-error {}",
        "dg-error {.*}",
        "dg-error {[Ii]ncompatible}",
        "dg-error {compiler.err.prob.found.req}",
        "dg-error {prob\\.found}",
        "dg-message {error}");
    add(
        Verdict.UNRESOLVED,
        ".java",
        "",
        typed,
        "dg-error {[NullAway]}",
        "dg-error \"\\[NullAway\\]\"",
        "dg-error {[NullAway].*}",
        "dg-error {error}",
        "dg-error {error: }",
        "dg-error {compile}",
        "dg-error {compiler.err}",
        "dg-error {found}",
        "dg-error {cannot.*found}",
        "dg-error {missing|}",
        "dg-error {(missing)?}",
        "dg-error {[NullAway]} {} { target *-*-* } 0");
    String raw = "class A { java.util.List a; }";
    add(
        Verdict.PASS,
        ".java",
        "-Xlint:rawtypes",
        raw,
        "dg-warning {[rawtypes]}",
        "dg-prune-output {warning}");
    add(Verdict.UNRESOLVED, ".java", "-Xlint:rawtypes", raw, "dg-warning {[deprecation]}");
    add(
        Verdict.FAIL,
        ".java",
        "-Xlint:rawtypes",
        raw,
        "dg-prune-output {[deprecation]}",
        "dg-prune-output {compile}");
    assertThat(check())
        .contains(
            "the pattern \"[NullAway]\" fits any message",
            "the pattern \"found\" fits only javac's key");
  }

  @ParameterizedTest
  @ValueSource(strings = {"g++", "clang++"})
  void ofNativeCompilers(String compiler) {
    Project.needs(compiler);
    String unused = "void f() { int x; }";
    add(Verdict.PASS, ".cc", "-Wall", unused, "dg-warning {[-Wunused-variable]}", "dg-warning {x}");
    add(
        Verdict.UNRESOLVED,
        ".cc",
        "-Wall",
        unused,
        "dg-warning {[-Wshadow]}",
        "dg-warning {warning}",
        "dg-warning {operator||}");
    add(Verdict.UNRESOLVED, ".cc", "-Wall -Werror", unused, "dg-error {error}");
    add(Verdict.PASS, ".cc", "", "static_assert(false, \"an error\");", "dg-error {error}");
    check("--cxx", compiler);
  }
}
