package io.github.dgrun.internal.format.directives.scan;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.format.directives.plan.Directive;
import io.github.dgrun.internal.format.directives.plan.Directives;
import io.github.dgrun.internal.format.directives.plan.MessageDirective;
import io.github.dgrun.internal.format.directives.plan.OutcomeDirective;
import io.github.dgrun.internal.model.ExpectedMessage;
import io.github.dgrun.internal.model.Strictness;
import io.github.dgrun.internal.model.Syntax;
import io.github.dgrun.internal.tcl.syntax.TclWords;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DirectiveScannerTest {
  private static Directives scan(String text) {
    return DirectiveScanner.scan(text, Syntax.C, Strictness.STRICT);
  }

  @Test
  void keepsEachDirectivesWordsAndPlace() {
    assertThat(scan("\nint i; /* { dg-error \"a\\[b\\]\" {c d} } */ /* {\tdg-line\tx\t} */").all())
        .containsExactly(
            new Directive(
                new MessageDirective(ExpectedMessage.Kind.ERROR),
                "dg-error",
                List.of("a[b]", "c d"),
                2,
                10,
                37),
            new Directive(OutcomeDirective.LINE, "dg-line", List.of("x"), 2, 44, 57));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      // {dg-do run}                 | { dg-do run }
      // { dg-do run}                | { dg-do run }
      // { dg_do run }               | { dg-do run }
      // { DG-DO run }               | { dg-do run }
      // dg-do run                   | { dg-do run }
      /* dg-error "x" */             | { dg-error "x" }
      // { dg-require-fork }         | { dg-require-fork "" }
      // {\u00a0dg-do\u00a0run }       | { dg-do run } (the line has U+00A0 NO-BREAK SPACE)
      // { \u200bdg-do run }          | { dg-do run } (the line has U+200B ZERO WIDTH SPACE)
      // { dg-bogus "x"              | { dg-bogus "x" }
      """)
  void showsTheRightSpellingOfANearMiss(String line, String spelling) {
    Directives found = scan(line);
    assertThat(found.all()).isEmpty();
    assertThat(found.ignored())
        .singleElement()
        .satisfies(problem -> assertThat(problem.text()).endsWith(spelling));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "struct s { dg_final x; };",
        "// see the dg-do above",
        "#include \"lib/dg-do.h\"",
        "int edge_case;",
        "// { dg_count++; }"
      })
  void passesOverCodeAndProse(String line) {
    assertThat(scan(line).isEmpty()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      // { dg-eror "x" }                      | did you mean dg-error?
      // { dg-do run { target x } 1 }         | too many arguments
      // { dg-skip-if "x" }                   | too few arguments
      // { dg-error "x }                      | quote
      // { dg-do run { target x }             | missing close brace
      // { dg-do run { target x }}            | space before its closing brace
      """)
  void namesTheCauseOfAMalformedDirective(String line, String cause) {
    assertThat(scan("\n" + line).malformed())
        .singleElement()
        .satisfies(
            problem -> {
              assertThat(problem.line()).isEqualTo(2);
              assertThat(problem.text()).contains(cause);
            });
  }

  @Test
  void refusesDeepNesting() {
    String deep = "{ ".repeat(100_000) + " }".repeat(100_000);
    assertThat(scan("// { dg-final " + deep + " }").malformed().get(0).text())
        .contains("more than 100 deep");
  }

  @Property(seed = "1", tries = 300)
  void readsBackAnyQuotedWord(@ForAll("text") String word) {
    assertThat(scan("// { dg-output " + TclWords.quote(word) + " }").all())
        .singleElement()
        .satisfies(directive -> assertThat(directive.arguments()).containsExactly(word));
  }

  @Property(seed = "2", tries = 500)
  void neverDropsADirectiveInSilence(@ForAll("text") String rest) {
    assertThat(scan("// { dg-error " + rest).isEmpty()).isFalse();
  }

  @Provide
  Arbitrary<String> text() {
    return Arbitraries.strings().withChars("ab {}[]\"\\$;#\t\né").ofMaxLength(14);
  }
}
