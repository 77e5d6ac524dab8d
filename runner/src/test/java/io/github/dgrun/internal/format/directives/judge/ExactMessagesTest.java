package io.github.dgrun.internal.format.directives.judge;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.format.directives.plan.Directive;
import io.github.dgrun.internal.format.directives.plan.ExactFlags;
import io.github.dgrun.internal.format.directives.scan.DirectiveScanner;
import io.github.dgrun.internal.model.Exact;
import io.github.dgrun.internal.model.Strictness;
import io.github.dgrun.internal.model.Syntax;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.tcl.syntax.TclWords;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ExactMessagesTest extends ProjectTest {
  ExactMessagesTest() {
    super("gcc", "clang");
  }

  private List<String> verdicts() {
    return project.results().stream()
        .filter(line -> line.contains(", line "))
        .map(line -> line.replaceAll("(:) .*\\[(.*)\\].*", "$1$2"))
        .toList();
  }

  @Test
  void eachFlagHasItsNearMiss() {
    String twice = "int f(void) { f(1); return f(2); }";
    project.add(
        "a.c",
        "// { dg-do compile } { dg-options -Wunused-variable }",
        "#error a[1].b // { dg-case text } { dg-error -text {a[1].b} }",
        "#error a[1]xb // { dg-case dot } { dg-error -text {a[1].b} }",
        twice + " // { dg-case count } { dg-error -count 2 {too many} }",
        twice + " // { dg-case extra } { dg-error -count 1 {too many} }",
        "\tint a = b; // { dg-case column } { dg-error undeclared -column 10 }",
        "\tint a = b; // { dg-case beside } { dg-error undeclared -column 9 }",
        "void g(void) { int v; } // { dg-case option } { dg-warning -option -Wunused-variable }",
        "void g(void) { int v; } // { dg-case prefix } { dg-warning -option -Wunused }",
        "_Static_assert(0, \"no room\"); // { dg-case asserted } { dg-error -assert {no room} }",
        "#error no room // { dg-case quoted } { dg-error -more -assert {no room} }");
    Project.Run run = project.check("--cc", "gcc;clang");
    List<String> each =
        List.of(
            "PASS:text",
            "FAIL:dot",
            "PASS:count",
            "FAIL:extra",
            "PASS:column",
            "FAIL:beside",
            "PASS:option",
            "FAIL:prefix",
            "PASS:asserted",
            "FAIL:quoted");
    assertThat(verdicts()).as(run.console()).isEqualTo(Lists.concat(each, each));
    assertThat(run.console())
        .contains(
            "the nearest message has \"xb\" after \"a[1]\", in place of \".b\"",
            "it came 2 times",
            "the nearest message is at column 10",
            "the nearest message is for the option \"-Wunused-variable\"");
  }

  @Test
  void javacHasKeysColumnsAndOptions() {
    project.add(
        "A.java",
        "class A { // { dg-do compile } { dg-options -Xlint:rawtypes }",
        "\tint a = b; // { dg-case key } { dg-error -key compiler.err.cant.resolve.location -column 10 }",
        "\tint a = b; // { dg-case part } { dg-error -key cant.resolve }",
        "\tint a = b; // { dg-case beside } { dg-error -column 17 symbol }",
        "\tClass a; // { dg-case option } { dg-warning -option -Xlint:rawtypes } { dg-end-case }",
        "}");
    project.check();
    assertThat(verdicts()).containsExactly("PASS:key", "FAIL:part", "FAIL:beside", "PASS:option");
  }

  @Test
  void lintFindsFlagsThatCheckNothing() {
    project.add(
        "a.c",
        "// { dg-bogus -txt a }",
        "// { dg-error -count 0 a }",
        "// { dg-bogus -key a }",
        "// { dg-bogus -option shadow }",
        "// { dg-error a -text b }",
        "// { dg-warning -more a }",
        "// { dg-error -text a { target gcc } }");
    assertThat(project.goal("lint").console())
        .contains(
            "a.c:1: unknown flag -txt; did you mean -text?",
            "a.c:2: -count takes a number above 0",
            "a.c:3: -key is not for C",
            "a.c:4: -option takes one such as -Wshadow",
            "a.c:5: -text stands in place",
            "a.c:6: -more is for",
            "a.c:7: a selector needs a comment");
  }

  @Test
  void flagsAreReadAsTheyAreSpelt() {
    Random random = new Random(33);
    String letters = "ab -\"\\$[]{}.*é;";
    Supplier<String> text =
        () ->
            "t"
                + random
                    .ints(random.nextInt(6), 0, letters.length())
                    .mapToObj(at -> "" + letters.charAt(at))
                    .collect(Collectors.joining());
    for (int round = 0; round < 500; round++) {
      Exact exact =
          new Exact(
              Optional.of(text.get()).filter(any -> random.nextBoolean()),
              Map.of(Exact.Subject.values()[random.nextInt(5)], text.get()),
              random.ints(random.nextInt(2), 1, 9).findFirst(),
              random.ints(random.nextInt(2), 1, 99).findFirst(),
              random.nextBoolean());
      String words = ExactFlags.spell(exact, "", TclWords::quote);
      assertThat(
              DirectiveScanner.scan("// { dg-error " + words + " }", Syntax.C, Strictness.STRICT)
                  .all())
          .as(words)
          .extracting(Directive::exact)
          .containsExactly(exact);
    }
  }
}
