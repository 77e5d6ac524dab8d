package io.github.dgrun.cli;

import io.github.dgrun.internal.base.CannotRunException;
import io.github.dgrun.internal.report.Screen;
import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** What becomes of a flag that takes one value and is given several: none is lost in silence. */
final class RepeatedFlags {
  /** The separators of the values that are lists, by the label that the help gives them. */
  private static final Map<String, String> LISTS =
      Map.of("FLAGS", " ", "OPTIONS", " ", "CP", File.pathSeparator);

  /** A wrapper's default for one of these may be overridden: they do not say what is tested. */
  private static final Set<String> LAST_WINS =
      Set.of(
          "--jobs",
          "--outdir",
          "--keep-work",
          "--max-failures",
          "--retries",
          "--timings",
          "--slurm",
          "--history",
          "--repeats",
          "--budget");

  private RepeatedFlags() {}

  static void settle(ParseResult arguments, Screen screen) {
    for (OptionSpec option : arguments.matchedOptionsSet()) {
      if (option.isMultiValue() || option.typedValues().stream().distinct().count() < 2) {
        continue;
      }
      List<String> values = option.originalStringValues();
      String separator = LISTS.get(option.paramLabel());
      String repeated =
          option.longestName() + " takes one value, but is given " + String.join(" and ", values);
      if (separator != null) {
        option.setValue(String.join(separator, values));
      } else if (LAST_WINS.contains(option.longestName())) {
        screen.warning(repeated + "; the last counts");
      } else {
        throw new CannotRunException(repeated);
      }
    }
  }
}
