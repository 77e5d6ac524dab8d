package io.github.dgrun.internal.format.directives.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.format.directives.scan.DirectiveScanner;
import io.github.dgrun.internal.format.directives.scan.Lexer;
import io.github.dgrun.internal.model.Strictness;
import io.github.dgrun.internal.model.Syntax;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.toolchain.plan.CaseLines;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * One case of a file, with the text and the directives that it sees. A file that is not divided is
 * one case, with no name and no lines.
 */
public record Case(String name, Optional<CaseLines> lines, String source, Directives directives) {
  private static final int MAX_CASES = 1000;
  private static final Pattern NAME = Pattern.compile("\\w[\\w.+-]{0,99}");

  public static Case whole(String source, Directives directives) {
    return new Case("", Optional.empty(), source, directives);
  }

  /**
   * Each case reaches from the line of its {@code dg-case} to the next, or to a {@code
   * dg-end-case}.
   */
  public static List<Case> split(
      String source, Directives directives, Syntax syntax, Strictness strictness) {
    Map<String, CaseLines.Span> spans = spans(directives, source);
    if (spans.isEmpty()) {
      return List.of(whole(source, directives));
    }
    BitSet open = new Lexer(source, syntax).openLines();
    for (CaseLines.Span span : spans.values()) {
      if (open.get(span.first() - 1) || open.get(span.last())) {
        throw new BadTestException(
            span.first(), "a case must not begin or end in a comment or a line that goes on");
      }
    }
    for (Directive directive : directives.all()) {
      if (directive.kind() == GoldenDirective.GOLDEN
          || directive.kind() == CheckDirective.FILECHECK) {
        throw new BadTestException(
            directive.line(), directive.name() + " is for a whole file, and this one has cases");
      }
    }
    List<CaseLines.Span> all = List.copyOf(spans.values());
    List<Case> cases = new ArrayList<>();
    spans.forEach(
        (name, span) -> {
          CaseLines lines = new CaseLines(span, all);
          String text = Text.normalize(lines.view(source.getBytes(UTF_8)));
          cases.add(
              new Case(
                  name, Optional.of(lines), text, DirectiveScanner.scan(text, syntax, strictness)));
        });
    return cases;
  }

  private static Map<String, CaseLines.Span> spans(Directives directives, String source) {
    Map<String, CaseLines.Span> spans = new LinkedHashMap<>();
    Directive opener = null;
    int taken = 0;
    for (Directive mark : directives.all()) {
      int line = mark.line();
      if (mark.kind() == CaseDirective.END) {
        if (opener == null) {
          throw new BadTestException(line, "dg-end-case has no dg-case before it");
        }
        spans.put(opener.argument(0), new CaseLines.Span(opener.line(), line));
        opener = null;
        taken = line;
      } else if (mark.kind() == CaseDirective.CASE) {
        if (opener != null) {
          spans.put(opener.argument(0), new CaseLines.Span(opener.line(), line - 1));
        }
        checkStart(mark, spans, taken);
        opener = mark;
        taken = line;
      }
    }
    if (opener != null) {
      spans.put(
          opener.argument(0), new CaseLines.Span(opener.line(), (int) source.lines().count()));
    }
    return spans;
  }

  private static void checkStart(Directive mark, Map<String, CaseLines.Span> earlier, int taken) {
    String name = mark.argument(0);
    CaseLines.Span namesake = earlier.get(name);
    if (!NAME.matcher(name).matches()) {
      throw new BadTestException(
          mark.line(), "a case's name is one word, not \"" + Text.abridged(name) + "\"");
    } else if (namesake != null) {
      throw new BadTestException(
          mark.line(), name + " already names the case of line " + namesake.first());
    } else if (mark.line() == taken) {
      throw new BadTestException(mark.line(), "two cases cannot share a line");
    } else if (earlier.size() == MAX_CASES) {
      throw new BadTestException(mark.line(), "a file may have at most " + MAX_CASES + " cases");
    }
  }

  public Case with(Directives others) {
    return new Case(name, lines, source, others);
  }
}
