package io.github.dgrun.internal.format.directives.plan;

import io.github.dgrun.internal.format.directives.scan.DirectiveScanner;
import io.github.dgrun.internal.model.ExpectedMessage;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Strictness;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.toolchain.plan.Arguments;
import io.github.dgrun.internal.toolchain.plan.TestSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Adds to a plan the messages that the test's additional sources expect. */
final class SourceParts {
  private SourceParts() {}

  /**
   * Reads one source.
   *
   * @param line where the test names it
   */
  static void add(String name, int line, PlanBuilder plan, boolean compiled) {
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
      Map<String, Integer> namedLines = MessageDirective.namedLines(directives);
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
