package io.github.dgrun.internal.plan;

import io.github.dgrun.internal.model.Directive;
import io.github.dgrun.internal.model.DirectiveKind;
import io.github.dgrun.internal.model.Directives;
import io.github.dgrun.internal.model.ExpectedMessage;
import io.github.dgrun.internal.model.ExpectedMessage.Place;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Spelling;
import io.github.dgrun.internal.target.Conditions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The directives about the compiler's messages. */
final class Messages {
  private static final Pattern RELATIVE = Pattern.compile("\\.([+-]\\d{1,9})?");
  private static final Pattern LINE_NAME = Pattern.compile("[A-Za-z_]\\w*");
  private static final Pattern RENAMES =
      Pattern.compile("(?m)^[ \t]*#[ \t]*(?:line[ \t]+)?\\d+[ \t]+\"(.*?)\"");

  private final Map<String, Integer> namedLines = new HashMap<>();
  private final List<ExpectedMessage> expected = new ArrayList<>();
  private final String source;

  Messages(Directives directives, String source) {
    this.source = source;
    for (Directive directive : directives.of(DirectiveKind.LINE)) {
      String name = directive.argument(0);
      if (!LINE_NAME.matcher(name).matches()) {
        throw new BadTestException(
            directive.line(), "a line's name is a word that starts with a letter, not " + name);
      }
      Integer earlier = namedLines.put(name, directive.line());
      if (earlier != null) {
        throw new BadTestException(directive.line(), name + " already names line " + earlier);
      }
    }
  }

  List<ExpectedMessage> expected() {
    return List.copyOf(expected);
  }

  void add(Directive directive, Conditions conditions) {
    String pattern = Arguments.pattern(directive.argument(0));
    Place place = place(directive);
    Arguments.select(directive.selector(2), conditions)
        .ifPresent(
            expect ->
                expected.add(
                    new ExpectedMessage(
                        directive.kind(),
                        pattern,
                        directive.argument(1),
                        place,
                        directive.line(),
                        expect)));
  }

  private Place place(Directive directive) {
    if (directive.kind() == DirectiveKind.BUILD) {
      return new ExpectedMessage.Anywhere();
    }
    String text = directive.has(3) ? directive.argument(3).strip() : ".";
    Matcher relative = RELATIVE.matcher(text);
    if (relative.matches()) {
      int line =
          directive.line() + (relative.group(1) == null ? 0 : Integer.parseInt(relative.group(1)));
      if (line < 1) {
        throw new BadTestException(text + " points before the first line");
      }
      return new ExpectedMessage.OwnLine(line);
    }
    if (LINE_NAME.matcher(text).matches()) {
      Integer line = namedLines.get(text);
      if (line == null) {
        throw new BadTestException(
            "no dg-line names " + text + Spelling.suggestion(text, namedLines.keySet()));
      }
      return new ExpectedMessage.OwnLine(line);
    }
    int line = Arguments.wholeNumber(text);
    return line == 0 ? new ExpectedMessage.Anywhere() : new ExpectedMessage.NumberedLine(line);
  }

  /** After {@code #line}, the compiler may call the test by another name. */
  List<String> aliases() {
    return RENAMES.matcher(source).results().map(found -> found.group(1)).distinct().toList();
  }
}
