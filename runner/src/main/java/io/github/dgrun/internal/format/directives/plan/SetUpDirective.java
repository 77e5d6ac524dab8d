package io.github.dgrun.internal.format.directives.plan;

import io.github.dgrun.internal.config.profile.OptionSet;
import io.github.dgrun.internal.config.profile.SuiteLayout;
import io.github.dgrun.internal.model.Demand;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Globs;
import io.github.dgrun.internal.support.Spelling;
import io.github.dgrun.internal.tcl.syntax.TclWords;
import io.github.dgrun.internal.toolchain.plan.Arguments;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The directives that give a test its options, files, variables and time. */
public enum SetUpDirective implements DirectiveKind {
  OPTIONS("dg-options OPTIONS [SELECTOR]"),
  ADDITIONAL_OPTIONS("dg-additional-options OPTIONS [SELECTOR]"),
  ADD_OPTIONS("dg-add-options NAME [NAME] [NAME] [NAME] [NAME] [NAME] [NAME] [NAME]"),
  RUN_OPTIONS("dg-run-options OPTIONS [SELECTOR]"),
  ADDITIONAL_SOURCES("dg-additional-sources FILES [SELECTOR]"),
  ADDITIONAL_FILES("dg-additional-files FILES [SELECTOR]"),
  SET_TARGET_ENV_VAR("dg-set-target-env-var NAME VALUE"),
  EXCLUSIVE("dg-exclusive NAME [SELECTOR]"),
  TIMEOUT("dg-timeout SECONDS [SELECTOR]"),
  TIMEOUT_FACTOR("dg-timeout-factor FACTOR [SELECTOR]");

  private final String usage;

  SetUpDirective(String usage) {
    this.usage = usage;
  }

  @Override
  public String usage() {
    return usage;
  }

  @Override
  public boolean needsRun() {
    return this == RUN_OPTIONS || this == SET_TARGET_ENV_VAR;
  }

  @Override
  public void apply(Directive directive, PlanBuilder plan) {
    if (usage.endsWith("[SELECTOR]") && !plan.applies(directive)) {
      return;
    }
    String value = directive.argument(0);
    switch (this) {
      case OPTIONS -> plan.options = new ArrayList<>(TclWords.list(value));
      case ADDITIONAL_OPTIONS -> plan.options.addAll(TclWords.list(value));
      case ADD_OPTIONS -> directive.arguments().forEach(name -> addOptionSet(name, plan));
      case RUN_OPTIONS -> {
        if (!plan.test.language().has(Language.Trait.RUN_OPTIONS)) {
          throw new BadTestException(
              "dg-run-options is for Java tests: it holds options for the JVM");
        }
        plan.runOptions.addAll(TclWords.list(value));
      }
      case ADDITIONAL_SOURCES ->
          TclWords.list(value).forEach(name -> plan.extraSources.put(name, directive.line()));
      case ADDITIONAL_FILES ->
          TclWords.list(value).stream()
              .filter(name -> !isData(name, plan.test, plan.profile.layout()))
              .forEach(name -> plan.extraFiles.put(name, directive.line()));
      case SET_TARGET_ENV_VAR -> {
        if (!Arguments.isName(value) || directive.argument(1).contains("\0")) {
          throw new BadTestException("\"" + value + "\" cannot be set as an environment variable");
        }
        plan.environment.put(value, directive.argument(1));
      }
      case EXCLUSIVE -> {
        if (!Demand.isName(value)) {
          throw new BadTestException(
              "dg-exclusive takes a name of " + Demand.NAME_RULE + ", not \"" + value + "\"");
        }
        plan.demand = plan.demand.and(new Demand(List.of(value), 1));
      }
      case TIMEOUT -> plan.seconds = Arguments.positiveNumber(value);
      case TIMEOUT_FACTOR -> plan.timeoutFactor = Arguments.positiveNumber(value);
    }
  }

  private static void addOptionSet(String name, PlanBuilder plan) {
    Map<String, OptionSet> sets = plan.profile.optionSets();
    OptionSet set = sets.get(name);
    if (set == null) {
      throw new BadTestException(
          "unknown set of options " + name + Spelling.suggestion(name, sets.keySet()));
    }
    if (plan.conditions().hold(set.target())) {
      plan.options.addAll(set.flags());
    }
  }

  /** Newer GCC suites name the files of the data folder, which every program has anyway. */
  private static boolean isData(String name, TestFile test, SuiteLayout layout) {
    if (!name.matches("[\\w.+-]+") || Files.exists(test.path().resolveSibling(name))) {
      return false;
    }
    return new Globs(layout.dataFiles()).test(name)
        && Files.isRegularFile(test.suite().resolve(layout.dataFolder()).resolve(name));
  }
}
