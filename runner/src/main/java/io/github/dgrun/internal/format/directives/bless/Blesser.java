package io.github.dgrun.internal.format.directives.bless;

import io.github.dgrun.internal.action.Account;
import io.github.dgrun.internal.format.directives.Execution;
import io.github.dgrun.internal.format.directives.Executor;
import io.github.dgrun.internal.format.directives.Planning;
import io.github.dgrun.internal.format.directives.TestBed;
import io.github.dgrun.internal.format.directives.judge.FailureCauses;
import io.github.dgrun.internal.format.directives.plan.Directives;
import io.github.dgrun.internal.format.directives.plan.GoldenText;
import io.github.dgrun.internal.format.directives.scan.DirectiveScanner;
import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.ExpectedMessage;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.model.Wording;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.RawLines;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.plan.Plan;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import io.github.dgrun.internal.toolchain.plan.TestSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs tests, and blesses those whose directives differ from what happened. The first pass to run a
 * file tries it for the later ones too, and at each standard, so that one text holds for all.
 */
public final class Blesser implements Executor {
  /** Edits can move lines that messages and output mention, so one round may call for another. */
  static final int MAX_ROUNDS = 4;

  /**
   * What blessing needs of one pass.
   *
   * @param takes whether a test is in the pass
   */
  public record Pass(
      TestBed bed, Planning planning, Executor executor, Predicate<TestFile> takes) {}

  /** One text of a test, tried wherever it is not skipped. */
  private record Trial(
      RawLines text, Directives directives, List<Attempt> attempts, List<TestReport> reports) {
    byte[] bytes() {
      return text.with(text.lines());
    }
  }

  private final List<Pass> passes;
  private final SharedFiles shared;
  private final Map<Path, Once<List<TestReport>>> reports = new ConcurrentHashMap<>();

  /**
   * For one pass.
   *
   * @param passes that one, and then the later ones, which differ from it only in their compilers
   */
  public Blesser(List<Pass> passes, SharedFiles shared) {
    this.passes = passes;
    this.shared = shared;
  }

  /** The report is of the file as it is left. */
  @Override
  public Execution execute(Plan plan) {
    Executor inner = passes.get(0).executor();
    if (!(plan instanceof TestPlan)) {
      return inner.execute(plan);
    }
    TestFile test = plan.test();
    return reports
        .computeIfAbsent(
            test.path(), file -> new Once<>(() -> shared.take(test) ? blessAlone(test) : List.of()))
        .get()
        .stream()
        .filter(report -> report.testCase().equals(plan.testCase()))
        .findFirst()
        .map(report -> new Execution(report, Optional.empty(), Optional.empty(), new Account()))
        .orElseGet(() -> inner.execute(plan));
  }

  private ToolchainContext context() {
    return passes.get(0).bed().context();
  }

  private List<TestReport> blessAlone(TestFile test) {
    return shared.holding(
        filesOf(test),
        () -> {
          List<TestReport> last = bless(test);
          if (last.stream().noneMatch(TestReport::failed)) {
            shared.passed(test, filesOf(test));
          }
          return last;
        });
  }

  /** The test's source, and the golden files that any of its plans reads. */
  private List<Path> filesOf(TestFile test) {
    String source = TestSource.read(test);
    Directives directives = scan(test, source);
    Stream<Path> goldens =
        passesFor(test).stream()
            .flatMap(pass -> pass.planning().plans(test, source, directives).stream())
            .filter(TestPlan.class::isInstance)
            .flatMap(plan -> ((TestPlan) plan).expected().goldens().stream())
            .map(golden -> golden.file().path());
    return Stream.concat(Stream.of(test.path()), goldens).toList();
  }

  private List<Pass> passesFor(TestFile test) {
    return passes.stream().filter(pass -> pass.takes().test(test)).toList();
  }

  private Directives scan(TestFile test, String source) {
    return DirectiveScanner.scan(source, test.language().syntax(), context().rules().strictness());
  }

  private List<TestReport> bless(TestFile test) {
    Drafts drafts = new Drafts(shared);
    Trial first = attempt(test, drafts.read(test.path()));
    Supplier<Trial> mended =
        () -> {
          Trial trial = first;
          for (int round = 0; mend(test, trial, drafts); round++) {
            if (round == MAX_ROUNDS) {
              throw new Refusal("what it prints differs from run to run");
            }
            trial = attempt(test, drafts.read(test.path()));
          }
          if (!drafts.isEmpty()) {
            accept(test, trial);
          } else if (first.reports().stream().anyMatch(TestReport::failed)) {
            throw Refusal.beyondDirectives();
          }
          return trial;
        };
    return drafts.keepUnlessRefused(test, mended, context().events()).orElse(first).reports();
  }

  private Trial attempt(TestFile test, byte[] bytes) {
    String source = Text.normalize(bytes);
    Directives directives = scan(test, source);
    List<Attempt> attempts = new ArrayList<>();
    List<TestReport> reports = new ArrayList<>();
    for (Pass pass : passesFor(test)) {
      for (Plan plan : pass.planning().plans(test, source, directives)) {
        if (!(plan instanceof Plan.Skipped)) {
          Execution execution = pass.executor().execute(plan);
          reports.add(execution.report());
          if (plan instanceof TestPlan tried && execution.build().isPresent()) {
            attempts.add(new Attempt(pass.bed(), tried, execution));
          }
        }
      }
    }
    return new Trial(RawLines.of(bytes), directives, attempts, reports);
  }

  /** One round: the messages; once those are right, the output; and then the golden files. */
  private boolean mend(TestFile test, Trial trial, Drafts drafts) {
    if (trial.attempts().isEmpty()
        || trial.attempts().size() < trial.reports().size()
        || trial.reports().stream().anyMatch(Blesser::hasKnownFailure)) {
      return false;
    }
    trial.attempts().forEach(Blesser::refuseFaults);

    EditedSource edited = new EditedSource(trial.bytes(), test, context().rules().strictness());
    Map<Path, byte[]> edits = new LinkedHashMap<>();
    forEachCase(
        trial,
        edited,
        (directives, own) -> {
          MessageEdits messages = new MessageEdits(own, edited, directives.all());
          own.present().forEach(messages::collect);
          messages.apply();
        });
    if (Arrays.equals(edited.bytes(), trial.bytes())) {
      forEachCase(trial, edited, (directives, own) -> OutputEdits.apply(edited, directives, own));
    }
    if (Arrays.equals(edited.bytes(), trial.bytes())) {
      GoldenEdits.texts(new Setups(trial.attempts(), trial.directives()))
          .forEach((file, text) -> edits.put(file, GoldenText.inPlaceOf(drafts.read(file), text)));
    } else {
      edits.put(test.path(), edited.bytes());
    }
    if (!edits.isEmpty()) {
      trial.attempts().forEach(this::refuseUnproven);
    }
    edits.forEach(drafts::write);
    return !edits.isEmpty();
  }

  private static void forEachCase(
      Trial trial, EditedSource edited, BiConsumer<Directives, Setups> edit) {
    trial.attempts().stream()
        .collect(
            Collectors.groupingBy(
                attempt -> attempt.plan().caseLines(), LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (lines, attempts) -> {
              Directives directives =
                  lines.map(trial.directives()::seenBy).orElse(trial.directives());
              edited.focus(lines);
              edit.accept(directives, new Setups(attempts, directives));
            });
  }

  /** To expect a fault of the set-up would keep the test green while it tests nothing. */
  private void refuseUnproven(Attempt attempt) {
    boolean mustFail =
        context().profile().layout().isNegative(attempt.plan().test().fileName())
            || attempt.plan().expected().messages().stream()
                .anyMatch(message -> message.kind() == ExpectedMessage.Kind.ERROR);
    MessageMismatches.of(attempt)
        .setUpFault(mustFail)
        .or(() -> attempt.execution().program().flatMap(FailureCauses::setUpFaultInRun))
        .ifPresent(
            cause -> {
              throw Refusal.setUpAtFault(cause);
            });
  }

  /** Refuses a crash or a failed build, which blessing must never turn into an expectation. */
  private static void refuseFaults(Attempt attempt) {
    Optional<Exit> exit = attempt.execution().program().map(Finished::exit);
    if (attempt.build().fault().isPresent()) {
      throw new Refusal("the compiler " + attempt.build().fault().get());
    } else if (!attempt.execution().report().failed()) {
      return;
    } else if (exit.filter(how -> crashed(how, attempt.plan())).isPresent()) {
      throw new Refusal("the program " + exit.orElseThrow().describe());
    } else if (attempt.plan().action() == Action.RUN && exit.isEmpty()) {
      throw Refusal.notBuilt();
    } else if (attempt.plan().options().stream().anyMatch(option -> option.matches("-verify(=.*)?"))
        && !attempt.build().compiler().succeeded()) {
      throw new Refusal("dgrun does not write the comments of Clang's -verify");
    }
  }

  static boolean crashed(Exit exit, TestPlan plan) {
    return (!(exit instanceof Exit.Status status) || status.signalled())
        && plan.expected().exit().filter(how -> how.isMetBy(exit)).isEmpty();
  }

  /** A known failure is a bug that someone means to fix, and must not become what is expected. */
  static boolean hasKnownFailure(TestReport report) {
    return report.results().stream()
        .anyMatch(result -> result.listing() == Result.Listing.KNOWN_FAILURE);
  }

  private void accept(TestFile test, Trial trial) {
    if (context().profile().layout().isNegative(test.fileName())) {
      trial.attempts().forEach(attempt -> requireRejection(attempt, trial));
    }
    for (TestReport report : trial.reports()) {
      Verdict verdict = report.verdict();
      if (!verdict.isAsExpected()) {
        Result worst =
            report.results().stream()
                .filter(result -> result.verdict() == verdict)
                .findFirst()
                .orElseThrow();
        throw new Refusal("even with new directives, " + Wording.explain(worst).headline());
      }
    }
  }

  /** One compiler's {@code dg-error} must not hide that another accepts a negative test. */
  private static void requireRejection(Attempt attempt, Trial trial) {
    boolean accepted =
        attempt.build().compiler().succeeded()
            && attempt.execution().program().map(Finished::succeeded).orElse(true);
    if (accepted && !trial.directives().stateFailure()) {
      throw Refusal.notRejected("any more");
    } else if (accepted && trial.attempts().size() > 1 && attempt.build().compiler().clean()) {
      throw Refusal.notRejected("on " + attempt.name());
    }
  }
}
