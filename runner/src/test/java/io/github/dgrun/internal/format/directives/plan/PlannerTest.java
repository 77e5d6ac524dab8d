package io.github.dgrun.internal.format.directives.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.config.profile.Profiles;
import io.github.dgrun.internal.config.profile.Requirement;
import io.github.dgrun.internal.format.directives.scan.DirectiveScanner;
import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Condition;
import io.github.dgrun.internal.model.Depth;
import io.github.dgrun.internal.model.ExpectedMessage;
import io.github.dgrun.internal.model.ExpectedMessage.OwnLine;
import io.github.dgrun.internal.model.Pass;
import io.github.dgrun.internal.model.Strictness;
import io.github.dgrun.internal.model.Syntax;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.target.FixedTarget;
import io.github.dgrun.internal.target.Target;
import io.github.dgrun.internal.toolchain.plan.Plan;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlannerTest {
  private static final Profile PROFILE = Profiles.load(Path.of("no-such-suite"), null);

  /** A target that has "yes" and lacks "no". */
  private static final Target TARGET =
      FixedTarget.with(
          Map.of(
              "yes",
              new Requirement.Derived(Condition.ALWAYS),
              "no",
              new Requirement.Derived(new Condition.Not(Condition.ALWAYS))));

  private static Plan plan(String... directives) {
    String source =
        Stream.of(directives).map(text -> "// { " + text + " }\n").collect(Collectors.joining());
    TestFile test = new TestFile("t.cc", Path.of("t.cc").toAbsolutePath(), TestFile.Kind.NORMAL);
    return new Planner(PROFILE, Depth.AS_WRITTEN)
        .plan(
            new TestCase(test, Pass.LOCAL),
            source,
            DirectiveScanner.scan(source, Syntax.C, Strictness.STRICT),
            TARGET);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      dg-do run { target *-*-linux* }                       ; true
      dg-do run { target sparc-*-* i?86-*-* }               ; false
      dg-do run { target sparc-*-* native }                 ; true
      dg-do run { target { yes && { ! no } } }              ; true
      dg-do run { target { no || { yes && arm*-*-* } } }    ; false
      dg-do run { target no xfail *-*-* }                   ; false
      dg-do run { target { any-opts "-m6*" } }              ; true
      dg-require-effective-target no { target sparc-*-* }   ; true
      dg-require-no ""                                      ; false
      dg-skip-if "" { yes } { "-m32" "-m64" }               ; false
      dg-skip-if "" { yes } { "-m32 -m64" }                 ; true
      dg-skip-if "" { yes } { "*" } { "-m64" }              ; true
      """)
  void selectorsDecideWhetherATestRuns(String directive, boolean runs) {
    assertThat(plan(directive)).isInstanceOf(runs ? TestPlan.class : Plan.Skipped.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      dg-do rum                                      ; did you mean run?
      dg-do run { target { yes || yse } }            ; unknown effective target yse
      dg-do run { target no xfail yse }              ; unknown effective target yse
      dg-do run { targt yes }                        ; starts with target or xfail
      dg-do run { target { yes && no || yes } }      ; put braces around
      dg-do run { target yes no }                    ; only triplets may be listed
      dg-options "-O2" { xfail *-*-* }               ; not xfail
      dg-require-yess ""                             ; did you mean dg-require-yes?
      dg-add-options iee                             ; did you mean ieee?
      dg-timeout soon                                ; not a number
      dg-error "x" "" { target *-*-* } .-5           ; before the first line
      dg-error "x" "" { target *-*-* } there         ; no dg-line names there
      dg-output "(a"                                 ; bad pattern
      dg-final { scan-asembler x }                   ; did you mean scan-assembler?
      dg-final { scan-assembler-times x }            ; PATTERN COUNT
      dg-additional-sources absent.cc                ; no file absent.cc
      """)
  void aMistakeNamesItsLineAndCause(String directive, String cause) {
    Plan.Invalid invalid = (Plan.Invalid) plan("dg-prms-id 1", directive);
    assertThat(invalid.line()).hasValue(2);
    assertThat(invalid.cause()).contains(cause);
  }

  @Test
  void linesMayBeRelativeOrNamed() {
    TestPlan plan =
        (TestPlan)
            plan(
                "dg-error a b { target yes } .+2",
                "dg-error a b { target yes } end",
                "dg-error a b { target yes } .-2",
                "dg-line end");
    assertThat(plan.expected().messages())
        .extracting(ExpectedMessage::place)
        .containsExactly(new OwnLine(3), new OwnLine(4), new OwnLine(1));
  }

  @Test
  void theLastDgDoThatAppliesWins() {
    TestPlan plan =
        (TestPlan)
            plan(
                "dg-do link { target no }",
                "dg-do compile { target yes }",
                "dg-do run { target no }");
    assertThat(plan.action()).isEqualTo(Action.COMPILE);
  }

  @Test
  void theFactorScalesTheTimeout() {
    assertThat(((TestPlan) plan("dg-timeout-factor 2.5", "dg-timeout 4")).timeout()).hasSeconds(10);
  }

  record Expression(String text, boolean value) {}

  @Property(seed = "3", tries = 200)
  void expressionsMeanWhatTheySay(@ForAll("expressions") Expression expression) {
    assertThat(plan("dg-do run { target " + expression.text() + " }"))
        .isInstanceOf(expression.value() ? TestPlan.class : Plan.Skipped.class);
  }

  @Provide
  Arbitrary<Expression> expressions() {
    return Arbitraries.recursive(
        () ->
            Arbitraries.of(
                new Expression("yes", true),
                new Expression("no", false),
                new Expression("{ a-b-c x86*-*-* }", true)),
        inner ->
            Combinators.combine(inner, inner, Arbitraries.of("!", "&&", "||"))
                .as(
                    (a, b, operator) ->
                        operator.equals("!")
                            ? new Expression("{ ! " + a.text() + " }", !a.value())
                            : new Expression(
                                "{ " + a.text() + " " + operator + " " + b.text() + " }",
                                operator.equals("&&")
                                    ? a.value() && b.value()
                                    : a.value() || b.value())),
        0,
        4);
  }
}
