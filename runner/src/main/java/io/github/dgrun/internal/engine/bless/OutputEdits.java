package io.github.dgrun.internal.engine.bless;

import static io.github.dgrun.internal.plan.OutcomeDirective.OUTPUT;

import io.github.dgrun.internal.plan.Directive;
import io.github.dgrun.internal.plan.Directives;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.tcl.regex.TclRegex;
import io.github.dgrun.internal.tcl.syntax.TclSyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Writes a program's output as {@code dg-output}, a directive to a line, anchored at both ends. */
final class OutputEdits {
  private static final int MAX_LINES = 200;
  private static final int MAX_CHARS = 20_000;

  /** A pattern that never matches. */
  private static final String NOWHERE = "(?!.)(?=.)";

  private OutputEdits() {}

  /** The directives are the test's, in the order of those in the edited text. */
  static void apply(EditedSource edited, Directives directives, Output output, Literals literals) {
    String text = output.text().replace("\r\n", "\n");
    List<String> lines = List.of(text.split("(?<=\n)(?!\\z)", -1));
    if (!output.whole() || text.length() > MAX_CHARS || lines.size() > MAX_LINES) {
      throw new Refusal(
          "its output is longer than %s lines or %s characters".formatted(MAX_LINES, MAX_CHARS));
    }
    List<Directive> old = directives.of(OUTPUT);
    if (old.stream().anyMatch(directive -> directive.has(1))) {
      throw new Refusal("its dg-output depends on the target, so only its author can change it");
    }
    List<String> unused =
        old.stream().map(OutputEdits::unanchored).collect(Collectors.toCollection(ArrayList::new));
    List<Directive> slots = edited.directives().of(OUTPUT);
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      // The author's own pattern for a line may allow for times or addresses.
      Optional<String> own = unused.stream().filter(piece -> matches(piece, line)).findFirst();
      own.ifPresent(unused::remove);
      String pattern =
          (i == 0 ? "^" : "")
              + own.orElseGet(() -> literals.pattern(line))
              + (i + 1 == lines.size() ? "$" : "");
      String word = Literals.word(pattern);
      if (slots.isEmpty()) {
        edited.addLast(OUTPUT.word() + " " + word);
      } else if (i >= slots.size()) {
        edited.addAfter(slots.get(slots.size() - 1), OUTPUT.word() + " " + word);
      } else if (!Literals.word(old.get(i).argument(0)).equals(word)) {
        edited.change(slots.get(i), OUTPUT.word(), word);
      }
    }
    slots.stream().skip(lines.size()).forEach(edited::remove);
  }

  private static String unanchored(Directive directive) {
    return directive.argument(0).replaceAll("^\\^|(?<!\\\\)\\$\\z", "");
  }

  private static boolean matches(String piece, String line) {
    try {
      // The other two tests keep out "a|b", which would split the joined pattern in two.
      return TclRegex.compile("^(?:" + piece + ")$").foundIn(line)
          && !TclRegex.compile(NOWHERE + piece).foundIn(line)
          && !TclRegex.compile(piece + NOWHERE).foundIn(line);
    } catch (TclSyntaxException e) {
      return false;
    }
  }
}
