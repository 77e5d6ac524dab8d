package io.github.dgrun.internal.performance;

import static io.github.dgrun.internal.config.Setting.Trait.LAST_WINS;
import static io.github.dgrun.internal.config.Setting.Trait.ON_BY_DEFAULT;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Setting;
import io.github.dgrun.internal.config.SettingGroup;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.SuiteSettings;
import io.github.dgrun.internal.config.profile.PerformanceRules;
import io.github.dgrun.internal.format.directives.ToolSettings;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.performance.statistics.Shift;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Globs;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The settings that only {@code check-performance} takes, and what they come to in one run. */
record PerformanceSettings(Settings given) {
  static final SettingGroup GROUP = new SettingGroup();

  static final Setting<Path> BASELINE =
      GROUP.path(
          "--baseline FILE",
          "The samples to compare with. Default: performance-baseline.json in the suite.");
  static final Setting<Boolean> UPDATE =
      GROUP.onOff("--update", "Record the baseline instead of comparing with it.");
  static final Setting<Boolean> INSTRUCTIONS =
      GROUP.onOff(
          "--instructions",
          "Count instructions, with perf or valgrind, in place of time and memory.");
  static final Setting<Integer> REPEATS =
      GROUP.number(
          "--repeats N",
          1,
          "Samples of each test; undecided ones get more. Default: 10, or 3 counts.",
          LAST_WINS);
  static final Setting<Double> THRESHOLD =
      GROUP.decimal(
          "--threshold PERCENT",
          "The least change that counts. Default: 5; 3 against a revision; 1 for instructions.");
  static final Setting<Double> MEAN_THRESHOLD =
      GROUP.decimal(
          "--mean-threshold PERCENT",
          "Fail if the geometric mean of the suite is worse by this much.");
  static final Setting<Integer> BUDGET =
      GROUP.number(
          "--budget SECONDS",
          1,
          "How long all the measuring may take. Default: 300 for each test.",
          LAST_WINS);
  static final Setting<Boolean> FAIL_ON_NOISE =
      GROUP.onOff(
          "--fail-on-noise",
          "Fail when a test is too noisy or too short to tell. On, unless it is given as =false.",
          ON_BY_DEFAULT);
  static final Setting<Boolean> ALLOW_MISSING =
      GROUP.onOff(
          "--allow-missing",
          "Pass though there is no baseline, or only one side has a test or a section.");
  static final Setting<Boolean> ANY_SETUP =
      GROUP.onOff(
          "--any-setup", "Trust a baseline from another machine or compiler, or with other flags.");
  static final Setting<Path> HISTORY =
      GROUP.path(
          "--history DIR",
          "Where runs are kept for the plots. Default: in the output folder.",
          LAST_WINS);

  static final Setting<String> AGAINST_REF =
      GROUP.text("--against-ref REF", "Build this git revision, and compare with it in one run.");

  /** Each replaces a setting of the run's own, in the configuration to compare with. */
  private static final Map<Setting<?>, Setting<?>> AGAINST =
      Map.of(
          GROUP.text("--against-cxx CMD", "Compare with this C++ compiler, in one run."),
              Schema.CXX,
          GROUP.text("--against-cc CMD", "Compare with this C compiler."), Schema.CC,
          GROUP.words("--against-flags FLAGS", "Compare with these in place of the flags."),
              Schema.FLAGS,
          GROUP.words("--against-ldflags FLAGS", "Compare with these in place of the link flags."),
              Schema.LDFLAGS,
          GROUP.path("--against-jdk DIR", "Compare with this JDK."), Schema.JDK,
          GROUP.classPath(
                  "--against-classpath CP", "Compare with this in place of the whole class path."),
              Schema.CLASSPATH,
          GROUP.words(
                  "--against-jvm-flags FLAGS", "Compare with these in place of the JVM's flags."),
              Schema.JVM_FLAGS);

  private static final int MAX_REPEATS = 100;
  private static final Duration BUDGET_FOR_EACH = Duration.ofMinutes(5);

  PerformanceSettings {
    if (given.find(REPEATS).orElse(0) > MAX_REPEATS) {
      throw new CannotRunException(
          given.spell(REPEATS)
              + " must be from 1 to "
              + MAX_REPEATS
              + ", not "
              + given.find(REPEATS).orElseThrow());
    } else if (isAgainst(given) && (given.find(BASELINE).isPresent() || given.isOn(UPDATE))) {
      throw new CannotRunException(
          "a run against another configuration neither reads nor updates a baseline");
    }
  }

  private static boolean isAgainst(Settings given) {
    return !given.texts(AGAINST_REF).isEmpty()
        || AGAINST.keySet().stream().anyMatch(setting -> !given.texts(setting).isEmpty());
  }

  /** Where the reports that {@code check} writes too are kept apart from its own. */
  static Path reports(Settings given) {
    return SuiteSettings.outputOf(given).resolve("performance");
  }

  SuiteSettings suite() {
    return SuiteSettings.of(given);
  }

  ToolSettings tools() {
    return ToolSettings.of(given);
  }

  /** Whether it compares with a second configuration, in place of a baseline. */
  boolean isInterleaved() {
    return isAgainst(given);
  }

  /** The settings of that configuration, with paths as they are in the working tree. */
  Settings against() {
    Settings other = given;
    for (Map.Entry<Setting<?>, Setting<?>> pair : AGAINST.entrySet()) {
      List<String> texts = given.texts(pair.getKey());
      other = texts.isEmpty() ? other : other.with(pair.getValue(), texts);
    }
    return other;
  }

  boolean has(Setting<Boolean> setting) {
    return given.isOn(setting);
  }

  Path historyFolder() {
    return given.path(HISTORY).orElse(reports(given).resolve("history"));
  }

  int samples() {
    return given.find(REPEATS).orElse(has(INSTRUCTIONS) ? 3 : 10);
  }

  /** Whether a noisy baseline may get more samples than the usual number. */
  boolean refinesBaseline() {
    return has(UPDATE) && given.find(REPEATS).isEmpty() && !has(INSTRUCTIONS);
  }

  Duration budgetFor(int builds) {
    return given.find(BUDGET).map(Duration::ofSeconds).orElse(BUDGET_FOR_EACH.multipliedBy(builds));
  }

  /** The least change of the suite's mean that counts, as a fraction, if that is a gate. */
  Optional<Double> meanThreshold() {
    return given.find(MEAN_THRESHOLD).filter(any -> !has(UPDATE)).map(percent -> percent / 100);
  }

  Shift.Design design() {
    return isInterleaved() ? Shift.Design.PAIRED : Shift.Design.INDEPENDENT;
  }

  /** The least change that counts in a test, as a fraction. */
  double thresholdFor(TestFile test, PerformanceRules rules) {
    return rules.thresholds().stream()
            .filter(rule -> new Globs(rule.files()).test(test.name()))
            .map(PerformanceRules.Threshold::percent)
            .findFirst()
            .or(() -> given.find(THRESHOLD))
            .orElse(has(INSTRUCTIONS) ? 1.0 : given.find(AGAINST_REF).isPresent() ? 3.0 : 5.0)
        / 100;
  }
}
