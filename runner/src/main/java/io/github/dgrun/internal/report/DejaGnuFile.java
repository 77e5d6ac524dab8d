package io.github.dgrun.internal.report;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Remark;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Totals;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.model.Wording;
import io.github.dgrun.internal.support.Lists;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@code .sum} file, or a {@code .log}, which is the same with each command and its output. */
public final class DejaGnuFile implements Consumer<Event> {
  /** Starts the line by which readers know that a run was cut short. */
  public static final String INCOMPLETE = "WARNING: the run is incomplete: ";

  /** The start of a line that a reader would take for a result. */
  private static final Pattern FORGERY =
      Pattern.compile("(?m)^(?=([XK]?(PASS|FAIL)|UN(RESOLVED|SUPPORTED|TESTED)):)");

  private enum Detail {
    RESULTS,
    COMMANDS
  }

  private final Event.RunStarted run;
  private final Detail detail;
  private final SortedFile file;
  private final Set<String> drivers = new HashSet<>();
  private @Nullable String variation;
  private @Nullable String machines;
  private String ending = "";
  private Totals variationTotals = new Totals();

  /** Of the sorted file. A variation takes two: its heading and set-up, then its tests. */
  private int section;

  private DejaGnuFile(Event.RunStarted run, String suffix, Detail detail) {
    this.run = run;
    this.detail = detail;
    file = new SortedFile(run.output().resolve(run.name() + suffix));
    file.add(
        section,
        "",
        "Test run by "
            + System.getProperty("user.name")
            + " on "
            + date(ZonedDateTime.now(ZoneId.systemDefault()))
            + "\n");
  }

  static DejaGnuFile summary(Event.RunStarted run) {
    return new DejaGnuFile(run, ".sum", Detail.RESULTS);
  }

  static DejaGnuFile log(Event.RunStarted run) {
    return new DejaGnuFile(run, ".log", Detail.COMMANDS);
  }

  @Override
  public void accept(Event event) {
    if (event instanceof Event.VariationStarted started) {
      start(started);
    } else if (event instanceof Event.TestFinished finished) {
      add(finished.report());
    } else if (event instanceof Event.Summarised lines) {
      add(lines.part(), harmless(lines.text()));
    } else if (event instanceof Event.Omitted omitted) {
      accept(omitted.asNotice());
    } else if (event instanceof Event.RunFinished finished) {
      endVariation();
      String warning =
          finished
              .cutShort()
              .map(cause -> INCOMPLETE + cause.lines().findFirst().orElse("") + "\n")
              .orElse("");
      file.add(section, "", warning + totals("Summary", finished.totals()) + ending);
      file.close();
    } else if (detail == Detail.COMMANDS && event instanceof Event.Prepared prepared) {
      file.add(
          section, "", "Preparing: " + prepared.purpose() + "\n" + Wording.step(prepared.step()));
    } else if (detail == Detail.COMMANDS && event instanceof Event.Notice notice) {
      file.add(
          section,
          "",
          (notice.level() == Event.Level.WARNING ? "WARNING: " : "") + notice.text() + "\n");
    }
  }

  private void start(Event.VariationStarted started) {
    if (variation == null) {
      String schedule =
          run.variations().stream().map(name -> "    " + name + "\n").collect(Collectors.joining());
      String target =
          (started.isNative() ? "Native configuration is " : "Target is ") + started.triplet();
      file.add(
          section,
          "",
          Objects.requireNonNullElse(machines, target)
              + "\n\n\t\t=== "
              + run.name()
              + " tests ===\n\nSchedule of variations:\n"
              + schedule
              + "\n");
    }
    endVariation();
    variation = started.name();
    variationTotals = new Totals();
    drivers.clear();
    file.add(section, "", "Running target " + variation + "\n");
  }

  private void endVariation() {
    section += 2;
    if (variation != null && run.variations().size() > 1) {
      file.add(section, "", totals("Summary for " + variation, variationTotals));
    }
  }

  private void add(TestReport report) {
    variationTotals.add(report);
    String own = report.testCase().file().driver();
    String driver = own.isEmpty() ? run.name() + "-dg/conformance.exp" : own;
    if (drivers.add(driver)) {
      // GCC's scripts group results by the driver that this line names.
      file.add(section + 1, driver + "\0", "Running " + run.suite().resolve(driver) + " ...\n");
    }
    StringBuilder text = new StringBuilder();
    if (detail == Detail.COMMANDS && report.origin() == TestReport.Origin.REUSED) {
      text.append("Reused from an earlier run:\n");
    }
    Remark start = new Remark(Remark.Place.LOG, 0, 0, "");
    Remark end = new Remark(Remark.Place.LOG, report.results().size(), report.steps().size(), "");
    for (Remark next : Lists.concat(report.remarks(), List.of(end))) {
      if (detail == Detail.COMMANDS) {
        part(report.steps(), start.steps(), next.steps()).map(Wording::step).forEach(text::append);
      }
      part(report.results(), start.results(), next.results())
          .filter(Result::isLine)
          .map(this::lines)
          .forEach(text::append);
      if (detail == Detail.COMMANDS || next.place() == Remark.Place.SUMMARY) {
        text.append(harmless(next.text()));
      }
      start = next;
    }
    file.add(section + 1, driver + "\0" + report.name(), text.toString());
  }

  private void add(Event.Part part, String text) {
    switch (part) {
      case MACHINES -> machines = text;
      case BEFORE_TESTS -> file.add(section, "", text);
      case AFTER_TESTS -> file.add(section + 1, "\uffff", text);
      default -> ending = text;
    }
  }

  /** The list may have become shorter since the places in it were noted. */
  private static <T> Stream<T> part(List<T> all, int from, int to) {
    return all.subList(Math.min(from, Math.min(to, all.size())), Math.min(to, all.size())).stream();
  }

  private String lines(Result result) {
    boolean explains = detail == Detail.COMMANDS && result.verdict() != Verdict.PASS;
    return result.sumLine() + "\n" + (explains ? Wording.explain(result).indented() : "");
  }

  private static String harmless(String text) {
    return FORGERY.matcher(text).replaceAll(" ");
  }

  private String totals(String title, Totals totals) {
    StringBuilder text = new StringBuilder("\n\t\t=== " + run.name() + " " + title + " ===\n\n");
    totals
        .results()
        .forEach(
            (verdict, count) -> {
              String heading = "# of " + verdict.heading();
              text.append(heading)
                  .append(heading.length() < 24 ? "\t\t" : "\t")
                  .append(count)
                  .append('\n');
            });
    return text.toString();
  }

  /** As C's {@code ctime} has it. A formatter would first load every locale's names. */
  private static String date(ZonedDateTime now) {
    return String.format(
        Locale.ROOT,
        "%s %s %2s %s %s",
        shortName(now.getDayOfWeek()),
        shortName(now.getMonth()),
        now.getDayOfMonth(),
        now.toLocalTime().withNano(1).toString().substring(0, "HH:mm:ss".length()),
        now.getYear());
  }

  private static String shortName(Enum<?> dayOrMonth) {
    return dayOrMonth.name().charAt(0) + dayOrMonth.name().substring(1, 3).toLowerCase(Locale.ROOT);
  }
}
