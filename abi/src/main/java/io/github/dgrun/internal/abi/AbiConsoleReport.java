package io.github.dgrun.internal.abi;

import io.github.dgrun.internal.abi.finding.AbiFinding;
import io.github.dgrun.internal.abi.finding.ChangeRule;
import io.github.dgrun.internal.abi.finding.Gap;
import io.github.dgrun.internal.abi.finding.Severity;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.report.Screen;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A report for people. It opens with what to do. Then the harmless comes first, so that what failed
 * is what stays on the screen.
 */
record AbiConsoleReport(AbiReport report, Screen screen, Detail detail) {
  /** How much is shown. */
  enum Detail {
    CAUSES,
    SYMBOLS
  }

  private static final int MOST_ENTRIES = 50;
  private static final int MOST_ENTRIES_THAT_PASS = 5;

  void print() {
    AbiSettings settings = report.settings();
    screen.info("Checking " + path(settings.library()) + " against " + settings.baselineName());
    for (Gap gap : report.comparison().gaps()) {
      screen.info(printable("Not compared: " + FindingText.gap(gap, settings.given())));
    }
    if (incompatible(report) > 0) {
      advise();
    }
    show(AbiReport.Standing.HARMLESS, screen::info);
    show(AbiReport.Standing.ACCEPTED, screen::info);
    show(AbiReport.Standing.ALLOWED, screen::info);
    show(AbiReport.Standing.WARNS, screen::info);
    show(AbiReport.Standing.UNKNOWN, screen::error);
    show(AbiReport.Standing.FAILS, screen::error);
    report.stale().forEach(stale -> screen.error("XPASS  " + FindingText.stale(stale, settings)));
    screen.info("");
    report
        .comparison()
        .counts()
        .ifPresent(counts -> FindingText.counts(counts).forEach(screen::info));
    int accepted = report.count(AbiReport.Standing.ACCEPTED);
    int allowed = report.count(AbiReport.Standing.ALLOWED);
    String totals =
        "Checked "
            + Text.count(
                report.comparison().checked(),
                report.comparison().counts().isPresent() ? "symbol" : "declaration")
            + ": "
            + Text.count(report.count(Severity.BREAK), "break")
            + ", "
            + Text.count(report.count(Severity.RISK), "risk")
            + ", "
            + Text.count(report.count(Severity.ADDITION), "addition")
            + (accepted == 0 ? "" : "; " + accepted + " accepted")
            + (allowed == 0 ? "" : "; " + allowed + " allowed in this release");
    if (report.count(AbiReport.Standing.WARNS) > 0) {
      screen.warning(totals);
    } else {
      screen.info(totals);
    }
    screen.info("Semantic version: " + step());
  }

  private void advise() {
    AbiSettings settings = report.settings();
    Settings given = settings.given();
    screen.info(
        "Undo each change marked FAIL, or put its \"accept\" line, with a reason, into "
            + given
                .path(AbiSettings.ACCEPTED)
                .map(AbiConsoleReport::path)
                .orElse("a file named by " + given.spell(AbiSettings.ACCEPTED))
            + ".");
    if (settings.headers().isEmpty() && hasChangedLayout()) {
      screen.info(
          "If clients never see a type's definition, name the public headers with "
              + given.spell(AbiSettings.HEADERS)
              + ".");
    }
    if (report.policy().versions().isEmpty() && given.find(AbiSettings.AGAINST_REF).isEmpty()) {
      screen.info(
          FileKind.of(settings.baseline()) == FileKind.TEXT
              ? "To accept them all, run again with "
                  + given.spell(AbiSettings.UPDATE)
                  + " and commit the baseline."
              : "To accept them all, release this library and make it the baseline.");
    }
    if (detail == Detail.CAUSES) {
      screen.info("The log, and -v, list every symbol with a line that accepts it alone.");
    }
    screen.info("");
  }

  /** The step that the changes call for, as far as they are known. */
  private String step() {
    AbiReport.Step step = report.step();
    Optional<ReleasePolicy.Versions> versions = report.policy().versions();
    boolean mayBeLarger =
        step != AbiReport.Step.MAJOR
            && (report.count(Severity.UNCHECKED) > 0 || !report.comparison().gaps().isEmpty());
    if (mayBeLarger && step == AbiReport.Step.PATCH && versions.isPresent()) {
      return "not known, as not all was compared; this is %s, after %s"
          .formatted(versions.get().to(), versions.get().from());
    }
    return (mayBeLarger ? "at least a " : "a ")
        + step.name().toLowerCase(Locale.ROOT)
        + " step"
        + versions
            .map(
                both ->
                    "; after %s that is %s, and this is %s"
                        .formatted(both.from(), both.from().after(step), both.to()))
            .orElse("");
  }

  private boolean hasChangedLayout() {
    return report.findings().stream()
        .filter(judged -> judged.standing() == AbiReport.Standing.FAILS)
        .anyMatch(judged -> judged.finding().rule() == ChangeRule.LAYOUT_CHANGED);
  }

  private static long incompatible(AbiReport report) {
    return report.findings().stream()
        .filter(judged -> judged.standing() == AbiReport.Standing.FAILS)
        .filter(judged -> judged.finding().rule() != ChangeRule.VERSION_TOO_LOW)
        .count();
  }

  private void show(AbiReport.Standing standing, Consumer<String> sink) {
    List<AbiReport.Judged> all =
        report.findings().stream().filter(judged -> judged.standing() == standing).toList();
    List<AbiReport.Judged> added =
        all.stream().filter(judged -> judged.finding().severity() == Severity.ADDITION).toList();
    show(
        label(standing),
        new CauseEntries(
                report,
                detail,
                all.stream()
                    .filter(judged -> judged.finding().severity() != Severity.ADDITION)
                    .toList())
            .entries(),
        standing == AbiReport.Standing.FAILS || standing == AbiReport.Standing.UNKNOWN
            ? MOST_ENTRIES
            : MOST_ENTRIES_THAT_PASS,
        sink);
    show(
        "new",
        added.stream()
            .map(
                judged ->
                    detail == Detail.CAUSES
                        ? List.of(FindingText.change(judged.finding()))
                        : explain(judged, report.policy()))
            .toList(),
        MOST_ENTRIES_THAT_PASS,
        sink);
  }

  private void show(String label, List<List<String>> entries, int most, Consumer<String> sink) {
    int shown = detail == Detail.SYMBOLS ? entries.size() : Math.min(most, entries.size());
    Set<String> harms = new HashSet<>();
    for (List<String> lines : entries.subList(0, shown)) {
      sink.accept(label + "  " + printable(lines.get(0)));
      for (String line : lines.subList(1, lines.size())) {
        if (detail == Detail.SYMBOLS || !line.startsWith("hurts:") || harms.add(line)) {
          sink.accept("  " + printable(line));
        }
      }
    }
    if (entries.size() > shown) {
      sink.accept(label + "  and " + (entries.size() - shown) + " more; see the log");
    }
  }

  private static String label(AbiReport.Standing standing) {
    return switch (standing) {
      case FAILS, ACCEPTED, ALLOWED, UNKNOWN -> standing.verdict.name();
      case WARNS -> "RISK";
      case HARMLESS -> "note";
    };
  }

  /** What changed, who is hurt, and how it is accepted. */
  static List<String> explain(AbiReport.Judged judged, ReleasePolicy policy) {
    AbiFinding finding = judged.finding();
    boolean demangled = !finding.readable().equals(finding.subject());
    List<String> lines = new ArrayList<>(List.of(FindingText.change(finding)));
    if (demangled && judged.standing() != AbiReport.Standing.FAILS) {
      lines.add("symbol:  " + finding.subject());
    }
    if (finding.rule() == ChangeRule.LAYOUT_CHANGED) {
      finding.after().lines().forEach(line -> lines.add("         " + line));
    }
    lines.addAll(remarks(judged, policy));
    if (judged.standing() == AbiReport.Standing.FAILS) {
      lines.add("accept:  " + FindingText.acceptance(finding.id()));
    }
    return lines;
  }

  /** Who is hurt, and why it may stand or may not. */
  static List<String> remarks(AbiReport.Judged judged, ReleasePolicy policy) {
    AbiFinding finding = judged.finding();
    List<String> lines = new ArrayList<>();
    if (finding.caveat().isPresent()) {
      lines.add("but:     " + FindingText.caveat(finding.caveat().get()));
    } else if (!FindingText.harm(finding).isEmpty()) {
      lines.add("hurts:   " + FindingText.harm(finding));
    }
    judged.acceptance().ifPresent(acceptance -> lines.add("reason:  " + acceptance.reason()));
    if (judged.standing() == AbiReport.Standing.ALLOWED) {
      lines.add(
          "reason:  "
              + policy
                  .versions()
                  .map(both -> both.to() + " may break with " + both.from())
                  .orElse("it was deprecated"));
    }
    if (judged.standing() == AbiReport.Standing.FAILS && policy.removesUnannounced(finding)) {
      lines.add("policy:  it was not deprecated first");
    }
    return lines;
  }

  /** The whole in a sentence. */
  static String verdict(AbiReport report) {
    String library = path(report.settings().library());
    String baseline = report.settings().baselineName();
    int failures = (int) incompatible(report);
    if (failures > 0) {
      return library + " has " + Text.count(failures, "incompatible change") + " since " + baseline;
    } else if (report.count(AbiReport.Standing.FAILS) > 0) {
      return "the version "
          + FindingText.change(report.policy().objectionToAdditions().orElseThrow());
    } else if (!report.stale().isEmpty()) {
      return FindingText.stale(report.stale().get(0), report.settings());
    } else if (!report.passed()) {
      return library + " cannot be judged: a supertype is not on the class path";
    }
    return library
        + " has no break since "
        + baseline
        + (report.count(AbiReport.Standing.ALLOWED) > 0
            ? " that this release may not make"
            : report.count(AbiReport.Standing.ACCEPTED) > 0 ? " that was not accepted" : "")
        + (report.comparison().gaps().isEmpty() ? "" : ", but not all was compared");
  }

  static String path(Path file) {
    return Disk.shortPath(file.toAbsolutePath());
  }

  /**
   * A name in a binary may hold anything, and must not move the cursor or forge a line of the log.
   */
  private static String printable(String line) {
    return line.replaceAll("\\p{Cc}", "?");
  }
}
