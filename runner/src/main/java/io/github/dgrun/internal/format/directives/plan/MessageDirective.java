package io.github.dgrun.internal.format.directives.plan;

import io.github.dgrun.internal.format.directives.scan.DirectiveScanner;
import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.model.ExpectedMessage;
import io.github.dgrun.internal.model.ExpectedMessage.Place;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Strictness;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Spelling;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.toolchain.plan.Arguments;
import io.github.dgrun.internal.toolchain.plan.TestSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A directive about one of the compiler's messages. */
public record MessageDirective(ExpectedMessage.Kind kind) implements DirectiveKind {
  private static final Pattern RELATIVE = Pattern.compile("\\.([+-]\\d{1,9})?");

  static List<DirectiveKind> all() {
    return Stream.of(ExpectedMessage.Kind.values())
        .<DirectiveKind>map(MessageDirective::new)
        .toList();
  }

  @Override
  public String usage() {
    String line = kind == ExpectedMessage.Kind.BUILD ? "" : " [LINE]";
    return kind.directive() + " PATTERN [COMMENT] [SELECTOR]" + line;
  }

  @Override
  public boolean statesFailure(Directive directive) {
    return kind == ExpectedMessage.Kind.ERROR || kind == ExpectedMessage.Kind.WARNING;
  }

  static Map<String, Integer> namedLines(Directives directives) {
    Map<String, Integer> namedLines = new HashMap<>();
    for (Directive directive : directives.of(OutcomeDirective.LINE)) {
      String name = directive.argument(0);
      if (!Arguments.isName(name)) {
        throw new BadTestException(
            directive.line(), "a line's name is a word that starts with a letter, not " + name);
      }
      Integer earlier = namedLines.put(name, directive.line());
      if (earlier != null) {
        throw new BadTestException(directive.line(), name + " already names line " + earlier);
      }
    }
    return namedLines;
  }

  @Override
  public void apply(Directive directive, PlanBuilder plan) {
    read(directive, plan.namedLines, plan).ifPresent(plan.messages::add);
  }

  /** What the directive expects, unless its selector leaves it out. */
  Optional<ExpectedMessage> read(
      Directive directive, Map<String, Integer> namedLines, PlanBuilder plan) {
    String pattern = Arguments.pattern(directive.argument(0));
    String comment = directive.argument(1);
    Place place = place(directive, namedLines);
    if (place instanceof ExpectedMessage.InFile && !plan.isStrict()) {
      throw new BadTestException("only a strict profile takes FILE:LINE");
    }
    Function<Expect, ExpectedMessage> message =
        expect ->
            new ExpectedMessage(
                kind, pattern, comment, place, directive.line(), expect, directive.exact());
    ExactFlags.check(message.apply(Expect.PASS), plan.test.language());
    return plan.select(directive.selector(2)).map(message);
  }

  private Place place(Directive directive, Map<String, Integer> namedLines) {
    if (kind == ExpectedMessage.Kind.BUILD) {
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
    if (Arguments.isName(text)) {
      Integer line = namedLines.get(text);
      if (line == null) {
        throw new BadTestException(
            "no dg-line names " + text + Spelling.suggestion(text, namedLines.keySet()));
      }
      return new ExpectedMessage.OwnLine(line);
    }
    int colon = text.lastIndexOf(':');
    int line = Arguments.wholeNumber(text.substring(colon + 1));
    if (colon > 0) {
      return new ExpectedMessage.InFile(text.substring(0, colon), Optional.empty(), line);
    }
    return line == 0 ? new ExpectedMessage.Anywhere() : new ExpectedMessage.NumberedLine(line);
  }

  /**
   * Adds to a plan the messages that one of the test's additional sources expects.
   *
   * @param line where the test names it
   */
  static void addOfSource(String name, int line, PlanBuilder plan, boolean compiled) {
    Path path = plan.test.path().resolveSibling(name).normalize();
    String text = Text.normalize(Disk.head(path, TestSource.MAX_BYTES));
    Directives directives =
        DirectiveScanner.scan(text, Language.of(name).syntax(), Strictness.STRICT);
    if (directives.isEmpty() || directives.makeATest()) {
      return;
    }
    plan.statingFailure.addAll(
        directives.all().stream().filter(one -> one.kind().statesFailure(one)).toList());
    List<ExpectedMessage> messages = new ArrayList<>();
    try {
      Map<String, Integer> namedLines = namedLines(directives);
      for (Directive directive : directives.all()) {
        if (directive.kind() instanceof MessageDirective kind) {
          Arguments.at(
              directive.line(),
              () -> kind.read(directive, namedLines, plan).ifPresent(messages::add));
        }
      }
    } catch (BadTestException e) {
      throw new BadTestException(line, name + ":" + e.line().orElse(1) + ": " + e.problem());
    }
    if (!compiled && !messages.isEmpty()) {
      throw new BadTestException(
          line,
          name + " expects messages, but is compiled only for { dg-do link } or { dg-do run }");
    }
    // They go first, so that a directive of the test for any line does not take their messages.
    plan.messages.addAll(
        0, messages.stream().map(message -> message.statedIn(name, path, line)).toList());
  }
}
