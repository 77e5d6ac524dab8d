package io.github.dgrun.internal.format.directives.bless;

import io.github.dgrun.internal.format.directives.plan.Directive;
import io.github.dgrun.internal.format.directives.plan.OutcomeDirective;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.ExpectedMessage.Kind;
import io.github.dgrun.internal.model.Mismatches;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Strictness;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.support.Disk;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Blesses the tests of a suite that its own Tcl judges. That Tcl also says what is amiss. */
public final class HostedBlesser {
  private static final int MAX_ROUNDS = 4;
  private static final int MAX_OUTPUT_LINES = 200;
  private static final Pattern MESSAGE =
      Pattern.compile(
          "(?<file>.+?):(?<line>\\d{1,9})(:\\d+)?: +((?<kind>error|warning|note): )?(?<text>.+)");

  /** A crash, a missing header, or modules that are off. */
  private static final Pattern UNPROVEN =
      Pattern.compile("(internal compiler|fatal) error: |'(import|module)' does not name");

  /** One try at a test as it stands on the disk. */
  public record Trial(TestReport report, Mismatches mismatches) {}

  private final SharedFiles shared = new SharedFiles();
  private final Literals literals;
  private final Consumer<Event> events;

  public HostedBlesser(Path suite, Consumer<Event> events) {
    literals = new Literals(List.of(suite));
    this.events = events;
  }

  /** The report is of the file as it is left. */
  public TestReport bless(TestFile test, Supplier<Trial> attempt) {
    return shared.holding(
        List.of(test.path()),
        () -> {
          Trial first = attempt.get();
          TestReport last = first.report().failed() ? mend(test, first, attempt) : first.report();
          if (!last.failed()) {
            shared.passed(test, List.of(test.path()));
          }
          return last;
        });
  }

  private TestReport mend(TestFile test, Trial first, Supplier<Trial> attempt) {
    Drafts drafts = new Drafts(shared);
    boolean kept = false;
    try {
      Trial trial = first;
      for (int round = 0; trial.report().failed(); round++) {
        byte[] before = drafts.read(test.path());
        byte[] after = edited(test, before, trial);
        if (round == MAX_ROUNDS || Arrays.equals(before, after)) {
          throw new Refusal("no dg-error, dg-warning or dg-output would mend it");
        }
        drafts.write(test.path(), after);
        trial = attempt.get();
      }
      if (!trial.report().verdict().isAsExpected()) {
        throw new Refusal("with new directives it is " + trial.report().verdict());
      } else if (statesError(first) && !statesError(trial)) {
        throw new Refusal("it is a negative test, and nothing rejects it any more");
      }
      kept = true;
      events.accept(Event.info("Blessed " + test.name() + ":\n" + drafts.diff()));
      return trial.report();
    } catch (Refusal e) {
      events.accept(
          Event.warning(Disk.shortPath(test.path()) + ": not blessed: " + e.getMessage()));
      return first.report();
    } finally {
      if (!kept) {
        drafts.undo();
      }
    }
  }

  private static boolean statesError(Trial trial) {
    return trial.report().testCase().file().fileName().contains("_neg")
        && trial.report().results().stream()
            .anyMatch(result -> result.name().contains("(test for errors, "));
  }

  private byte[] edited(TestFile test, byte[] source, Trial trial) {
    if (trial.report().results().stream()
        .anyMatch(result -> result.listing() == Result.Listing.KNOWN_FAILURE)) {
      throw new Refusal("it has a known failure");
    }
    EditedSource edited = new EditedSource(source, test, Strictness.DEJAGNU);
    List<Directive> stale =
        edited.directives().all().stream()
            .filter(
                directive ->
                    trial.mismatches().missing().stream()
                        .anyMatch(missing -> states(directive, missing)))
            .toList();
    Map<UnexpectedMessage, Directive> successors = new LinkedHashMap<>();
    List<UnexpectedMessage> fresh = new ArrayList<>();
    for (UnexpectedMessage message : unexpected(test, trial)) {
      stale.stream()
          .filter(
              directive ->
                  lineOf(directive) == message.line().orElse(0)
                      && !successors.containsValue(directive))
          .findFirst()
          .ifPresentOrElse(
              directive -> successors.put(message, directive), () -> fresh.add(message));
    }
    successors.forEach(
        (message, directive) ->
            edited.change(directive, message.kind().directive(), word(message.text())));
    stale.stream()
        .filter(directive -> !successors.containsValue(directive))
        .forEach(edited::remove);
    Map<OptionalInt, Integer> counts = new HashMap<>();
    for (UnexpectedMessage message : fresh) {
      // The comment is all that tells two results of one line apart.
      int number = counts.merge(message.line(), 1, Integer::sum);
      String comment = number == 1 ? "" : "message " + number;
      String name = message.kind().directive();
      message
          .line()
          .ifPresentOrElse(
              line -> edited.addFor(line, name, word(message.text()), comment, ""),
              () -> edited.addForOtherPlace(name, word(message.text()), comment, "", ""));
    }
    trial.mismatches().output().ifPresent(output -> rewriteOutput(edited, output));
    return edited.bytes();
  }

  private static boolean states(Directive directive, Mismatches.Missing missing) {
    // GCC's compiler suites put the severity and the column before the pattern.
    return directive.name().matches("dg-(error|warning|message|note)")
        && lineOf(directive) == missing.line()
        && missing.pattern().contains(directive.argument(0));
  }

  /** The line that a directive is about, where that is its own or is given by a number. */
  private static int lineOf(Directive directive) {
    String stated = directive.argument(3).strip();
    if (stated.matches("\\d{1,9}")) {
      return Integer.parseInt(stated);
    }
    return directive.line()
        + (stated.matches("\\.[+-]\\d{1,9}") ? Integer.parseInt(stated.substring(1)) : 0);
  }

  /** The longest first, since a shorter one's directive could take it too. */
  private static List<UnexpectedMessage> unexpected(TestFile test, Trial trial) {
    Set<UnexpectedMessage> found = new LinkedHashSet<>();
    for (String line : trial.mismatches().excess()) {
      Matcher message = MESSAGE.matcher(line);
      if (!message.matches() || UNPROVEN.matcher(line).find()) {
        throw new Refusal(
            "the set-up may be at fault; if this is meant, expect it by hand: " + line);
      }
      Kind kind = "warning".equals(message.group("kind")) ? Kind.WARNING : Kind.ERROR;
      boolean inTest = message.group("file").equals(test.path().toString());
      found.add(
          new UnexpectedMessage(
              kind,
              inTest
                  ? OptionalInt.of(Integer.parseInt(message.group("line")))
                  : OptionalInt.empty(),
              message.group("text")));
    }
    if (found.stream().anyMatch(message -> message.kind() == Kind.ERROR)
        && trial.report().results().stream()
            .anyMatch(result -> result.name().endsWith("failed to produce executable"))) {
      throw new Refusal(
          "it is to be run, but does not build; if it should not, add { dg-do compile }");
    }
    return found.stream()
        .sorted(Comparator.comparingInt(message -> -message.text().length()))
        .toList();
  }

  private void rewriteOutput(EditedSource edited, String output) {
    List<Directive> old = edited.directives().of(OutcomeDirective.OUTPUT);
    List<String> lines = List.of(output.replace("\r\n", "\n").split("(?<=\n)(?!\\z)", -1));
    if (old.stream().anyMatch(directive -> directive.has(1))) {
      throw new Refusal("its dg-output depends on the target, so only its author can change it");
    } else if (lines.size() > MAX_OUTPUT_LINES) {
      throw new Refusal("its output is longer than " + MAX_OUTPUT_LINES + " lines");
    }
    old.forEach(edited::remove);
    for (int index = 0; index < lines.size(); index++) {
      // A terminal, which DejaGnu gives a program, puts a return before each line feed.
      String pattern = literals.pattern(lines.get(index)).replace("\n", "\r?\n");
      edited.addLast(
          "dg-output "
              + Literals.word(
                  (index == 0 ? "^" : "") + pattern + (index + 1 == lines.size() ? "$" : "")));
    }
  }

  private String word(String text) {
    return Literals.word(literals.pattern(text));
  }
}
