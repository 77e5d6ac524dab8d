package io.github.dgrun.internal.format.directives.bless;

import static io.github.dgrun.internal.format.directives.plan.OutcomeDirective.OUTPUT;

import io.github.dgrun.internal.format.directives.plan.Directive;
import io.github.dgrun.internal.format.directives.plan.Directives;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.target.Conditions;
import io.github.dgrun.internal.tcl.regex.TclRegex;
import io.github.dgrun.internal.tcl.syntax.TclSyntaxException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Writes a program's output as {@code dg-output}, a directive to a line, anchored at both ends. */
final class OutputEdits {
  private static final int MAX_LINES = 200;
  private static final int MAX_CHARS = 20_000;

  private static final String BY_TARGET =
      "its dg-output depends on the target, so only its author can change it";

  /** A pattern that never matches. */
  private static final String NOWHERE = "(?!.)(?=.)";

  private OutputEdits() {}

  /** The directives are the test's, in the order of those in the edited text. */
  static void apply(EditedSource edited, Directives directives, Setups setups) {
    List<Directive> old = directives.of(OUTPUT);
    List<Directive> slots = edited.directives().of(OUTPUT);
    Map<List<String>, Set<Setup>> wanted = new LinkedHashMap<>();
    Set<Setup> changing = new LinkedHashSet<>();
    for (Setup.Present setup : setups.present()) {
      if (needsOutput(setup.attempt(), old, setups)) {
        List<Directive> own =
            old.stream().filter(one -> Setups.target(one).map(setup::holds).orElse(true)).toList();
        wanted
            .computeIfAbsent(words(setup.attempt(), own), key -> new LinkedHashSet<>())
            .add(setup);
        changing.add(setup);
      }
    }
    if (changing.isEmpty()) {
      return;
    } else if (old.stream()
        .anyMatch(one -> one.has(1) && (setups.size() == 1 || !selectsCompilers(one)))) {
      throw new Refusal(BY_TARGET);
    } else if (wanted.size() == 1
        && changing.size() == setups.size()
        && old.stream().noneMatch(one -> one.has(1))) {
      rewrite(edited, old, slots, wanted.keySet().iterator().next());
      return;
    }
    for (int i = 0; i < old.size(); i++) {
      Set<Setup> keeping = setups.others(old.get(i), changing);
      if (keeping.isEmpty()) {
        edited.remove(slots.get(i));
      } else if (!keeping.equals(setups.others(old.get(i), Set.of()))) {
        edited.select(slots.get(i), 1, setups.without(old.get(i), changing));
      }
    }
    wanted.forEach(
        (words, where) -> {
          String selector = (" " + setups.selector(where)).stripTrailing();
          words.forEach(word -> edited.addLast(OUTPUT.word() + " " + word + selector));
        });
  }

  /** For a test that has one set-up, given what makes a pattern of a line. */
  static void replace(EditedSource edited, String output, UnaryOperator<String> pattern) {
    List<Directive> old = edited.directives().of(OUTPUT);
    if (old.stream().anyMatch(directive -> directive.has(1))) {
      throw new Refusal(BY_TARGET);
    } else if (output.lines().count() > MAX_LINES) {
      throw new Refusal("its output is longer than " + MAX_LINES + " lines");
    }
    rewrite(edited, old, old, anchored(output, pattern));
  }

  private static boolean selectsCompilers(Directive directive) {
    List<String> names = Setups.target(directive).stream().flatMap(Conditions::names).toList();
    return directive.selector(1).xfail().isEmpty()
        && !names.isEmpty()
        && names.stream()
            .allMatch(name -> name.startsWith("c++") || Setup.VENDOR.matcher(name).matches());
  }

  private static boolean needsOutput(Attempt attempt, List<Directive> old, Setups setups) {
    Optional<Finished> program =
        attempt.execution().program().filter(run -> !Blesser.crashed(run.exit(), attempt.plan()));
    if (attempt.plan().expected().readsOutput() || program.isEmpty()) {
      return program.isPresent()
          && attempt.failures().anyMatch(Reason.WrongOutput.class::isInstance);
    }
    return (old.isEmpty()
            || (setups.size() > 1 && old.stream().allMatch(OutputEdits::selectsCompilers)))
        && attempt.execution().report().verdict() == Verdict.PASS
        && !program.get().text().isEmpty();
  }

  /** A pattern for each line of the output, as the word of a directive. */
  private static List<String> words(Attempt attempt, List<Directive> old) {
    Output output = attempt.execution().program().orElseThrow().output();
    String text = output.text();
    if (!output.whole() || text.length() > MAX_CHARS || text.lines().count() > MAX_LINES) {
      throw new Refusal(
          "its output is longer than %s lines or %s characters; use { dg-golden output }"
              .formatted(MAX_LINES, MAX_CHARS));
    }
    List<String> unused =
        old.stream().map(OutputEdits::unanchored).collect(Collectors.toCollection(ArrayList::new));
    return anchored(
        text,
        line -> {
          // The author's own pattern for a line may allow for times or addresses.
          Optional<String> own = unused.stream().filter(piece -> matches(piece, line)).findFirst();
          own.ifPresent(unused::remove);
          return own.orElseGet(() -> attempt.literals().pattern(line));
        });
  }

  private static List<String> anchored(String output, UnaryOperator<String> pattern) {
    String[] lines = output.replace("\r\n", "\n").split("(?<=\n)(?!\\z)", -1);
    List<String> words = new ArrayList<>();
    for (int i = 0; i < lines.length; i++) {
      words.add(
          Literals.word(
              (i == 0 ? "^" : "") + pattern.apply(lines[i]) + (i + 1 == lines.length ? "$" : "")));
    }
    return words;
  }

  private static void rewrite(
      EditedSource edited, List<Directive> old, List<Directive> slots, List<String> words) {
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      if (slots.isEmpty()) {
        edited.addLast(OUTPUT.word() + " " + word);
      } else if (i >= slots.size()) {
        edited.addAfter(slots.get(slots.size() - 1), OUTPUT.word() + " " + word);
      } else if (!Literals.word(old.get(i).argument(0)).equals(word)) {
        edited.change(slots.get(i), OUTPUT.word(), word);
      }
    }
    slots.stream().skip(words.size()).forEach(edited::remove);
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
