package io.github.dgrun.internal.format.directives.plan;

import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Demand;
import io.github.dgrun.internal.model.Depth;
import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.model.ExpectedMessage;
import io.github.dgrun.internal.model.GoldenFile;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Selector;
import io.github.dgrun.internal.model.Selectors;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.target.Conditions;
import io.github.dgrun.internal.target.Target;
import io.github.dgrun.internal.toolchain.plan.Arguments;
import io.github.dgrun.internal.toolchain.plan.CaseLines;
import io.github.dgrun.internal.toolchain.plan.Expectations;
import io.github.dgrun.internal.toolchain.plan.Expectations.Ending;
import io.github.dgrun.internal.toolchain.plan.Expectations.ExpectedOutput;
import io.github.dgrun.internal.toolchain.plan.ExpectedExit;
import io.github.dgrun.internal.toolchain.plan.FinalCode;
import io.github.dgrun.internal.toolchain.plan.Golden;
import io.github.dgrun.internal.toolchain.plan.Plan;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import io.github.dgrun.internal.toolchain.plan.TextChecks;
import io.github.dgrun.internal.toolchain.plan.Tolerance;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One test's plan while its directives change it, one after another. */
public final class PlanBuilder {
  /** After {@code #line}, the compiler may call the test by another name. */
  private static final Pattern RENAMES =
      Pattern.compile("(?m)^[ \t]*#[ \t]*(?:line[ \t]+)?\\d+[ \t]+\"(.*?)\"");

  private final TestCase testCase;
  private final List<String> groupFlags;
  private final List<Expectations.Check> checks = new ArrayList<>();
  final TestFile test;
  final Profile profile;
  final Target target;
  final Map<String, Integer> namedLines;
  final Map<String, String> environment;
  final List<String> runOptions = new ArrayList<>();
  final Map<String, Integer> extraSources = new LinkedHashMap<>();
  final Map<String, Integer> extraFiles = new LinkedHashMap<>();
  final List<ExpectedMessage> messages = new ArrayList<>();
  final List<ExpectedOutput> outputs = new ArrayList<>();
  final Map<GoldenFile.Kind, Golden> goldens = new EnumMap<>(GoldenFile.Kind.class);
  final List<Golden.Replacement> replacements = new ArrayList<>();

  /** The directives that say how the test is to fail, on this target or another. */
  final List<Directive> statingFailure = new ArrayList<>();

  final List<TextChecks.Ordered> ordered = new ArrayList<>();
  final List<TextChecks.FileCheck> fileChecks = new ArrayList<>();
  final List<Directive> verifiers = new ArrayList<>();
  final boolean statesAction;
  final List<String> prunes = new ArrayList<>();
  final List<Directive> xfailIfs = new ArrayList<>();
  final List<Directive> finals = new ArrayList<>();
  List<String> options;
  Action action;
  boolean actionChosen;
  @Nullable String skipReason;
  double seconds;
  double timeoutFactor = 1;
  Expect excess = Expect.PASS;
  Expect execution = Expect.PASS;
  boolean shouldFail;
  Demand demand = Demand.NONE;
  Optional<ExpectedExit> exit = Optional.empty();
  Expect exitExpected = Expect.PASS;
  String suffix = "";

  PlanBuilder(
      TestCase testCase,
      Directives directives,
      Profile profile,
      Target target,
      List<String> groupFlags) {
    this.testCase = testCase;
    this.profile = profile;
    this.target = target;
    this.groupFlags = groupFlags;
    test = testCase.file();
    namedLines = MessageDirective.namedLines(directives);
    statesAction = !directives.of(SkipDirective.DO).isEmpty();
    action = profile.rules().action();
    options = new ArrayList<>(target.defaultOptions());
    environment = new TreeMap<>(profile.rules().environment());
    seconds = (double) profile.rules().timeout().toSeconds();
  }

  /** The target, as seen with the options so far. */
  Conditions conditions() {
    List<String> given = groupFlags.stream().filter(flag -> !flag.isEmpty()).toList();
    return new Conditions(target, Lists.concat(given, options));
  }

  void apply(Directive directive) {
    if (directive.kind().statesFailure(directive)) {
      statingFailure.add(directive);
    }
    directive.kind().apply(directive, this);
  }

  boolean isStrict() {
    return profile.rules().isStrict();
  }

  Optional<Expect> select(Selector selector) {
    return Arguments.select(selector, conditions());
  }

  /** Whether a directive that cannot fail applies; its selector is its second argument. */
  boolean applies(Directive directive) {
    return applies(directive, 1);
  }

  boolean applies(Directive directive, int selectorIndex) {
    Selector selector = directive.selector(selectorIndex);
    if (selector.xfail().isPresent()) {
      throw new BadTestException(directive.name() + " takes a target selector, not xfail");
    }
    return select(selector).isPresent();
  }

  /** Whether a conditional directive takes effect; none does in a test that is skipped so far. */
  boolean holds(Directive directive) {
    return (!directive.has(1)
            || conditions()
                .hold(
                    Selectors.conditionWithOptions(
                        directive.argument(1), directive.argument(2), directive.argument(3))))
        && skipReason == null;
  }

  void skip(String reason) {
    skipReason = reason;
    actionChosen = false;
    execution = Expect.PASS;
  }

  /** Adds a result. It must be a record, because a plan's text is the key of its cached results. */
  <T extends Record & Expectations.Check> void expect(T check) {
    checks.add(check);
  }

  Plan finish(Case text, Depth depth) {
    String source = text.source();
    text.lines().ifPresent(this::refuseHiddenLines);
    verifiers.forEach(
        one -> Arguments.at(one.line(), () -> CheckDirective.verify(one, source, this)));
    String label = String.join(" ", Lists.concat(List.of(testCase.label()), groupFlags));
    Optional<ExpectedOutput> output = ExpectedOutput.join(outputs);
    output.ifPresent(all -> Arguments.at(all.line(), () -> Arguments.pattern(all.pattern())));
    FinalCode finalCode = OutcomeDirective.finalCode(finals, conditions());
    if (skipReason != null) {
      return new Plan.Skipped(testCase, label + suffix, skipReason);
    }
    boolean cutShort = depth == Depth.COMPILE_ONLY && action.compareTo(Action.COMPILE) > 0;
    List<Path> sources = existing(extraSources);
    boolean nativeCode = test.language().has(Language.Trait.NATIVE);
    if (isStrict()) {
      extraSources.forEach(
          (name, line) ->
              MessageDirective.addOfSource(
                  name,
                  line,
                  this,
                  !nativeCode || action.links() || Language.isModuleInterface(name)));
    }
    Golden goldenOutput = goldens.get(GoldenFile.Kind.OUTPUT);
    if (goldenOutput != null && action != Action.RUN) {
      throw new BadTestException(goldenOutput.line(), "dg-golden output needs a test that is run");
    }
    TextChecks textChecks = new TextChecks(List.copyOf(ordered), List.copyOf(fileChecks));
    if (!textChecks.isEmpty()
        && action != Action.RUN
        && !(nativeCode && action == Action.COMPILE)) {
      throw new BadTestException(
          textChecks.firstLine(),
          "this checks the output of { dg-do run }, or the assembly of { dg-do compile } in C and C++");
    }
    Ending ending = ending();
    if (cutShort) {
      action = Action.COMPILE;
      ending = ending == Ending.ANYTHING_FAILS ? Ending.ANYTHING_MAY_FAIL : Ending.NOT_REACHED;
    }
    return new TestPlan(
        testCase,
        label,
        action,
        conditions().options(),
        List.copyOf(runOptions),
        sources,
        byName(existing(extraFiles)),
        Collections.unmodifiableMap(environment),
        action == Action.RUN ? input() : null,
        Duration.ofMillis((long) Math.ceil(seconds * timeoutFactor * 1000)),
        new Expectations(
            List.copyOf(messages),
            RENAMES.matcher(source).results().map(found -> found.group(1)).distinct().toList(),
            List.copyOf(prunes),
            expectedOfBuild(),
            excess,
            exitExpected == Expect.FAIL ? Expect.FAIL : execution,
            ending,
            exit,
            output,
            List.copyOf(goldens.values()),
            List.copyOf(replacements),
            cutShort ? TextChecks.NONE : textChecks,
            cutShort ? List.of() : List.copyOf(checks),
            suffix),
        cutShort ? new FinalCode.Scans(List.of()) : finalCode,
        cutShort ? Demand.NONE : demand,
        Tolerance.NONE,
        text.lines());
  }

  private void refuseHiddenLines(CaseLines lines) {
    for (ExpectedMessage message : messages) {
      if (message.place() instanceof ExpectedMessage.OwnLine own && lines.hides(own.line())) {
        throw new BadTestException(
            message.directiveLine(), "line " + own.line() + " belongs to another case");
      }
    }
  }

  private Ending ending() {
    boolean mustFail =
        isStrict() && profile.layout().isNegative(test.fileName()) && statingFailure.isEmpty();
    if (exit.isPresent() && action != Action.RUN) {
      throw new BadTestException(exit.get().line(), "dg-exit needs a test that is run");
    } else if (exit.isPresent() && exit.get().isSuccess() && (shouldFail || mustFail)) {
      throw new BadTestException(exit.get().line(), "dg-exit 0 is in a test that must fail");
    } else if (shouldFail || exit.filter(how -> !how.isSuccess()).isPresent()) {
      return Ending.PROGRAM_FAILS;
    }
    return mustFail ? Ending.ANYTHING_FAILS : Ending.SUCCESS;
  }

  private Expect expectedOfBuild() {
    List<Boolean> holding = new ArrayList<>();
    xfailIfs.forEach(xfail -> Arguments.at(xfail.line(), () -> holding.add(holds(xfail))));
    return holding.contains(true) ? Expect.FAIL : Expect.PASS;
  }

  private @Nullable Path input() {
    if (test.kind() != TestFile.Kind.INTERACTIVE) {
      return null;
    }
    if (!Files.isRegularFile(test.inputFile())) {
      throw new BadTestException(
          "an interactive test needs its input, " + test.inputFile().getFileName());
    }
    return test.inputFile();
  }

  /** A file below the test's folder keeps its path from there. */
  private Map<String, Path> byName(List<Path> files) {
    Path beside = test.path().resolveSibling("");
    Map<String, Path> named = new TreeMap<>();
    for (Path file : files) {
      named.put(
          (file.startsWith(beside) ? beside.relativize(file) : file.getFileName()).toString(),
          file);
    }
    return named;
  }

  private List<Path> existing(Map<String, Integer> names) {
    List<Path> files = new ArrayList<>();
    names.forEach(
        (name, line) -> {
          if (name.contains("\0") || !Files.isRegularFile(test.path().resolveSibling(name))) {
            throw new BadTestException(line, "there is no file " + name + " beside the test");
          }
          files.add(test.path().resolveSibling(name).normalize());
        });
    return List.copyOf(files);
  }
}
