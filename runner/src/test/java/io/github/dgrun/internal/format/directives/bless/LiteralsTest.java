package io.github.dgrun.internal.format.directives.bless;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.format.directives.plan.Directive;
import io.github.dgrun.internal.format.directives.scan.DirectiveScanner;
import io.github.dgrun.internal.format.directives.scan.Lexer;
import io.github.dgrun.internal.model.Strictness;
import io.github.dgrun.internal.model.Syntax;
import io.github.dgrun.internal.tcl.regex.TclRegex;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class LiteralsTest {
  private final Literals literals = new Literals(List.of(Path.of("/some/suite")));

  @Property(seed = "6", tries = 500)
  void anyTextSurvivesACommentAndMatchesOnlyItself(
      @ForAll
          @StringLength(max = 20)
          @CharRange(from = ' ', to = '/')
          @Chars({
            '\\', '{', '}', '[', ']', '^', '|', '?', ';', 'u', '0', '\n', '\r', '\t', '\0',
            '\u00e9', '\u2028'
          })
          String start) {
    String text = start + "\uD83D\uDE00*/";
    String word = Literals.word("^" + literals.pattern(text) + "$");
    assertThat(word).matches("[ -~]*").doesNotContain("*/", "/*");
    List<Directive> read =
        DirectiveScanner.scan("// { dg-output " + word + " }\n", Syntax.C, Strictness.STRICT).all();
    assertThat(read).hasSize(1);
    TclRegex pattern = TclRegex.compile(read.get(0).argument(0));
    assertThat(pattern.foundIn(text)).isTrue();
    assertThat(pattern.foundIn("x" + text.substring(1))).isFalse();
  }

  @Test
  void theSuiteMayMove() {
    assertThat(TclRegex.compile(literals.pattern("in /some/suite/a.cc")).foundIn("in /other/a.cc"))
        .isTrue();
    assertThat(literals.pattern("/usr/some/suite /some/suite2"))
        .isEqualTo("/usr/some/suite /some/suite2");
  }

  @Test
  void noCommentIsPutInsideAnotherToken() {
    String source = "a = 1'000; // '/*\n/* b\n*/ c = R\"x(\n)\"\n)x\";\n#define d \\\n e\n";
    assertThat(new Lexer(source, Syntax.C).openLines().stream().toArray())
        .containsExactly(2, 3, 4, 6);
    assertThat(new Lexer("a = \"\"\"\n\"\n\"\"\";\n", Syntax.JAVA).openLines().stream().toArray())
        .containsExactly(1, 2);
  }
}
