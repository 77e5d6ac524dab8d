package io.github.dgrun.internal.abi;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.abi.finding.AbiFinding;
import io.github.dgrun.internal.abi.finding.Comparison;
import io.github.dgrun.internal.abi.finding.Severity;
import io.github.dgrun.internal.config.Setting;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.profile.AbiRules;
import java.nio.file.Path;
import java.util.List;

/** Short ways to run the check. */
final class Checks {
  private Checks() {}

  static Settings settings(Path baseline, Path library) {
    return new Settings(Path.of(""), Setting::longFlag)
        .with(AbiSettings.LIBRARY, library)
        .with(AbiSettings.BASELINE, baseline.toString());
  }

  static AbiCheck check(Settings given) {
    return new AbiCheck(new AbiSettings(given), () -> AbiRules.DEFAULT);
  }

  static AbiReport compare(Path baseline, Path library) {
    return check(settings(baseline, library)).compare();
  }

  static AbiReport compare(Path baseline, Path library, Setting<Boolean> switchedOn) {
    return check(settings(baseline, library).with(switchedOn, true)).compare();
  }

  static Path textBaseline(Path library) {
    Path text = library.resolveSibling(library.getFileName() + ".txt");
    check(settings(text, library)).update();
    return text;
  }

  /** Compares with the older library, and sees that its text baseline gives the same findings. */
  static AbiReport compareBothWays(Path older, Path library) {
    AbiReport report = compare(older, library);
    assertThat(compare(textBaseline(older), library).comparison())
        .extracting(Comparison::findings, Comparison::checked, Comparison::counts)
        .containsExactly(
            report.comparison().findings(),
            report.comparison().checked(),
            report.comparison().counts());
    return report;
  }

  /** The ids of the breaks and risks. */
  static List<String> problems(AbiReport report) {
    return report.comparison().findings().stream()
        .filter(
            finding ->
                finding.severity() != Severity.ADDITION && finding.severity() != Severity.NOTE)
        .map(AbiFinding::id)
        .toList();
  }
}
