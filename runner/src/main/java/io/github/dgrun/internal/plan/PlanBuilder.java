package io.github.dgrun.internal.plan;

import io.github.dgrun.internal.config.profile.OptionSet;
import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Directive;
import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Selector;
import io.github.dgrun.internal.model.Selectors;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.plan.Expectations.Ending;
import io.github.dgrun.internal.plan.Expectations.ExpectedOutput;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Globs;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Spelling;
import io.github.dgrun.internal.target.Conditions;
import io.github.dgrun.internal.target.Target;
import io.github.dgrun.internal.tcl.syntax.TclWords;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The state of one test's plan while its directives are applied in order. */
final class PlanBuilder {
  private static final Pattern VARIABLE_NAME = Pattern.compile("[A-Za-z_]\\w*");

  private final TestCase testCase;
  private final TestFile test;
  private final Messages messages;
  private final Profile profile;
  private final Target target;
  private final List<String> groupFlags;
  private final String label;
  private final Attempt attempt;
  private final List<String> options;
  private final List<String> runOptions = new ArrayList<>();
  private final Map<String, Integer> extraSources = new LinkedHashMap<>();
  private final Map<String, Integer> extraFiles = new LinkedHashMap<>();
  private final List<String> prunes = new ArrayList<>();
  private final List<Directive> xfailIfs = new ArrayList<>();
  private final Map<String, String> environment;
  private double seconds;
  private double factor = 1;
  private Expect excess = Expect.PASS;
  private boolean shouldFail;
  private @Nullable ExpectedOutput output;
  private String suffix = "";

  PlanBuilder(
      TestCase testCase,
      Messages messages,
      Profile profile,
      Target target,
      List<String> groupFlags) {
    this.testCase = testCase;
    test = testCase.file();
    this.messages = messages;
    this.profile = profile;
    this.target = target;
    this.groupFlags = groupFlags.stream().filter(flag -> !flag.isEmpty()).toList();
    label = String.join(" ", Lists.concat(List.of(test.name()), groupFlags));
    attempt = new Attempt(profile.rules().action());
    options = new ArrayList<>(target.defaultOptions());
    environment = new TreeMap<>(profile.rules().environment());
    seconds = (double) profile.rules().timeout().toSeconds();
  }

  private Conditions conditions() {
    return new Conditions(target, Lists.concat(groupFlags, options));
  }

  void apply(Directive directive) {
    Conditions conditions = conditions();
    String first = directive.argument(0);
    switch (directive.kind()) {
      case DO -> attempt.doAction(directive, conditions);
      case REQUIRE_EFFECTIVE_TARGET -> attempt.requireTarget(directive, conditions);
      case REQUIRE -> attempt.requireNamed(directive, conditions);
      case SKIP_IF -> attempt.skipIf(directive, conditions);
      case XFAIL_RUN_IF -> attempt.xfailRunIf(directive, conditions);
      case XFAIL_IF -> {
        // Its targets are asked now, but its options only when all of them are known.
        if (conditions.hold(Selectors.condition(directive.argument(1)))) {
          xfailIfs.add(directive);
        }
      }
      case SHOULDFAIL -> shouldFail |= attempt.holds(directive, conditions);
      case ERROR, WARNING, MESSAGE, NOTE, BOGUS, BUILD -> messages.add(directive, conditions);
      case PRUNE_OUTPUT -> prunes.add(Arguments.pattern(first));
      case EXCESS_ERRORS -> expectExcess(directive.selector(1), conditions);
      case OUTPUT ->
          Arguments.select(directive.selector(1), conditions)
              .ifPresent(expect -> addOutput(directive, expect));
      case ADD_OPTIONS -> directive.arguments().forEach(this::addOptionSet);
      case SET_TARGET_ENV_VAR -> setVariable(first, directive.argument(1));
      case PRMS_ID -> suffix = first.equals("0") ? "" : " (PRMS " + first + ")";
      case LINE, FINAL -> {}
      case OPTIONS,
          ADDITIONAL_OPTIONS,
          RUN_OPTIONS,
          ADDITIONAL_SOURCES,
          ADDITIONAL_FILES,
          TIMEOUT,
          TIMEOUT_FACTOR -> {
        if (Arguments.applies(directive, conditions)) {
          set(directive, first);
        }
      }
    }
  }

  private void set(Directive directive, String value) {
    switch (directive.kind()) {
      case OPTIONS -> {
        options.clear();
        options.addAll(TclWords.list(value));
      }
      case ADDITIONAL_OPTIONS -> options.addAll(TclWords.list(value));
      case RUN_OPTIONS -> {
        if (test.language() != Language.JAVA) {
          throw new BadTestException(
              "dg-run-options is for Java tests: it holds options for the JVM");
        }
        runOptions.addAll(TclWords.list(value));
      }
      case ADDITIONAL_SOURCES ->
          TclWords.list(value).forEach(name -> extraSources.put(name, directive.line()));
      case ADDITIONAL_FILES ->
          TclWords.list(value).stream()
              .filter(name -> !isData(name))
              .forEach(name -> extraFiles.put(name, directive.line()));
      case TIMEOUT -> seconds = Arguments.positiveNumber(value);
      case TIMEOUT_FACTOR -> factor = Arguments.positiveNumber(value);
      default -> throw new IllegalArgumentException(directive.name());
    }
  }

  /** Newer GCC suites name the files of the data folder, which every program has anyway. */
  private boolean isData(String name) {
    if (!name.matches("[\\w.+-]+") || Files.exists(test.path().resolveSibling(name))) {
      return false;
    }
    Path suite = test.path().resolveSibling("../".repeat(Path.of(test.name()).getNameCount() - 1));
    return new Globs(profile.layout().dataFiles()).test(name)
        && Files.isRegularFile(
            suite.normalize().resolve(profile.layout().dataFolder()).resolve(name));
  }

  /** Here {@code target} and {@code xfail} mean the same. */
  private void expectExcess(Selector selector, Conditions conditions) {
    Expect needed = selector.xfail().isPresent() ? Expect.FAIL : Expect.PASS;
    if (Arguments.select(selector, conditions).equals(Optional.of(needed))) {
      excess = Expect.FAIL;
    }
  }

  private void addOutput(Directive directive, Expect expect) {
    output =
        output == null
            ? new ExpectedOutput(directive.argument(0), expect, directive.line())
            : new ExpectedOutput(
                output.pattern() + directive.argument(0),
                expect == Expect.FAIL ? expect : output.expect(),
                output.line());
  }

  private void addOptionSet(String name) {
    OptionSet set = profile.optionSets().get(name);
    if (set == null) {
      throw new BadTestException(
          "unknown set of options "
              + name
              + Spelling.suggestion(name, profile.optionSets().keySet()));
    }
    if (conditions().hold(set.target())) {
      options.addAll(set.flags());
    }
  }

  private void setVariable(String name, String value) {
    if (!VARIABLE_NAME.matcher(name).matches() || value.contains("\0")) {
      throw new BadTestException("\"" + name + "\" cannot be set as an environment variable");
    }
    environment.put(name, value);
  }

  Plan finish(List<Directive> finals, Planner.Depth depth, Ending byName) {
    Optional<ExpectedOutput> expectedOutput = Optional.ofNullable(output);
    expectedOutput.ifPresent(
        joined -> Arguments.at(joined.line(), () -> Arguments.pattern(joined.pattern())));
    FinalCode finalCode = Finals.plan(finals, conditions());
    if (attempt.skipReason().isPresent()) {
      return new Plan.Skipped(testCase, label + suffix, attempt.skipReason().get());
    }
    boolean cutShort =
        depth == Planner.Depth.COMPILE_ONLY && attempt.action().compareTo(Action.COMPILE) > 0;
    Action action = cutShort ? Action.COMPILE : attempt.action();
    Ending ending = shouldFail ? Ending.PROGRAM_FAILS : byName;
    if (cutShort) {
      ending = ending == Ending.ANYTHING_FAILS ? Ending.ANYTHING_MAY_FAIL : Ending.NOT_REACHED;
    }
    return new TestPlan(
        testCase,
        label,
        action,
        conditions().options(),
        List.copyOf(runOptions),
        existing(extraSources),
        existing(extraFiles),
        Collections.unmodifiableMap(environment),
        action == Action.RUN ? input() : null,
        Duration.ofMillis((long) Math.ceil(seconds * factor * 1000)),
        new Expectations(
            messages.expected(),
            messages.aliases(),
            List.copyOf(prunes),
            build(),
            excess,
            attempt.execution(),
            ending,
            expectedOutput,
            suffix),
        cutShort ? FinalCode.none() : finalCode);
  }

  private Expect build() {
    List<Directive> holding = new ArrayList<>();
    for (Directive directive : xfailIfs) {
      Arguments.at(
          directive.line(),
          () -> {
            if (attempt.holds(directive, conditions())) {
              holding.add(directive);
            }
          });
    }
    return holding.isEmpty() ? Expect.PASS : Expect.FAIL;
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
