package io.github.dgrun.internal.format.directives.bless;

import io.github.dgrun.internal.format.directives.plan.Directive;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.ExpectedMessage.Kind;
import io.github.dgrun.internal.model.Mismatches;
import io.github.dgrun.internal.model.Strictness;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.model.TestReport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Blesses the tests of a suite that its own Tcl judges. That Tcl says which messages were missing
 * or excess.
 */
public final class HostedBlesser {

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
          Drafts drafts = new Drafts(shared);
          TestReport last =
              drafts
                  .keepUnlessRefused(test, () -> mend(test, first, attempt, drafts), events)
                  .orElse(first.report());
          if (!last.failed()) {
            shared.passed(test, List.of(test.path()));
          }
          return last;
        });
  }

  private TestReport mend(TestFile test, Trial first, Supplier<Trial> attempt, Drafts drafts) {
    Trial trial = first;
    for (int round = 0; trial.report().failed(); round++) {
      byte[] before = drafts.read(test.path());
      byte[] after = edited(test, before, trial);
      if (round == Blesser.MAX_ROUNDS || Arrays.equals(before, after)) {
        throw Refusal.beyondDirectives();
      }
      drafts.write(test.path(), after);
      trial = attempt.get();
    }
    if (!drafts.isEmpty() && !trial.report().verdict().isAsExpected()) {
      throw new Refusal("with new directives it is " + trial.report().verdict());
    } else if (statesError(first) && !statesError(trial)) {
      throw Refusal.notRejected("any more");
    }
    return trial.report();
  }

  private static boolean statesError(Trial trial) {
    return trial.report().testCase().file().fileName().contains("_neg")
        && trial.report().results().stream()
            .anyMatch(result -> result.name().contains("(test for errors, "));
  }

  private byte[] edited(TestFile test, byte[] source, Trial trial) {
    if (Blesser.hasKnownFailure(trial.report())) {
      throw new Refusal("it has a known failure");
    }
    EditedSource edited = new EditedSource(source, test, Strictness.DEJAGNU);
    List<Directive> directives = edited.directives().all();
    MessageEdits edits = new MessageEdits(new Setups(), edited, directives);
    unexpected(test, trial).forEach(message -> edits.want(message, literals, Setup.ONLY));
    for (int index = 0; index < directives.size(); index++) {
      Directive directive = directives.get(index);
      if (trial.mismatches().missing().stream().anyMatch(missing -> states(directive, missing))) {
        edits.drop(index, UnexpectedMessage.place(lineOf(directive), ""), Setup.ONLY);
      }
    }
    edits.apply();
    // A terminal, which DejaGnu gives a program, puts a return before each line feed.
    UnaryOperator<String> pattern = line -> literals.pattern(line).replace("\n", "\r?\n");
    trial.mismatches().output().ifPresent(output -> OutputEdits.replace(edited, output, pattern));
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

  private static List<UnexpectedMessage> unexpected(TestFile test, Trial trial) {
    List<UnexpectedMessage> found = new ArrayList<>();
    for (String line : trial.mismatches().excess()) {
      Matcher message = MESSAGE.matcher(line);
      if (!message.matches() || UNPROVEN.matcher(line).find()) {
        throw Refusal.setUpAtFault(line);
      }
      Kind kind = "warning".equals(message.group("kind")) ? Kind.WARNING : Kind.ERROR;
      boolean inTest = message.group("file").equals(test.path().toString());
      int number = inTest ? Integer.parseInt(message.group("line")) : 0;
      found.add(new UnexpectedMessage(kind, number, "", message.group("text")));
    }
    if (found.stream().anyMatch(message -> message.kind() == Kind.ERROR)
        && trial.report().results().stream()
            .anyMatch(result -> result.name().endsWith("failed to produce executable"))) {
      throw Refusal.notBuilt();
    }
    return found;
  }
}
