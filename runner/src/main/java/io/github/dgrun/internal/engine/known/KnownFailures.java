package io.github.dgrun.internal.engine.known;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.model.Depth;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Pass;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The manifests of one run: the file that the user names, and one beside it for each variation. */
public final class KnownFailures {
  /** Whether a run only reads the manifests. */
  enum Mode {
    READ,
    UPDATE
  }

  private final Path shared;
  private final String tool;
  private final Mode mode;
  private final Depth depth;
  private final LocalDate today;
  private final Map<Pass, Manifest> manifests = new LinkedHashMap<>();
  private final Set<Entry> ofOtherRuns = new LinkedHashSet<>();

  /**
   * Reads every manifest that the settings name, so that a mistake shows before any test runs.
   *
   * @param hasDrivers whether the suite has its own, under any of which an entry may stand
   */
  public static Optional<KnownFailures> of(
      Settings settings, String tool, List<Pass> passes, Depth depth, boolean hasDrivers) {
    UnaryOperator<Headings> scope = hasDrivers ? Headings::withAnyDriver : UnaryOperator.identity();
    Mode mode = settings.isOn(Schema.UPDATE_KNOWN_FAILURES) ? Mode.UPDATE : Mode.READ;
    Optional<Path> named = settings.path(Schema.KNOWN_FAILURES);
    if (named.isEmpty()) {
      return Optional.empty();
    }
    Path file = named.get().toAbsolutePath();
    if (mode == Mode.READ && !Files.exists(file)) {
      throw new CannotRunException(
          "there is no manifest of known failures at %s; %s writes one"
              .formatted(file, settings.spell(Schema.UPDATE_KNOWN_FAILURES)));
    }
    LocalDate today = LocalDate.now(ZoneId.systemDefault());
    return Optional.of(new KnownFailures(file, mode, tool, passes, depth, today, scope));
  }

  KnownFailures(
      Path shared,
      Mode mode,
      String tool,
      List<Pass> variations,
      Depth depth,
      LocalDate today,
      UnaryOperator<Headings> scope) {
    this.tool = tool;
    this.shared = shared;
    this.mode = mode;
    this.depth = depth;
    this.today = today;
    for (Pass variation : variations) {
      List<Path> files = Stream.of(shared, fileOf(variation)).filter(Files::exists).toList();
      if (mode == Mode.UPDATE) {
        files.forEach(ManifestWriter::checkEditable);
      }
      Headings run = scope.apply(Headings.of(tool, variation.name()));
      List<Entry> entries = ManifestReader.read(files, run);
      ofOtherRuns.addAll(entries);
      List<Entry> own = entries.stream().filter(entry -> entry.headings().admit(run)).toList();
      manifests.put(variation, new Manifest(own, today));
    }
    manifests.values().forEach(manifest -> manifest.entries().forEach(ofOtherRuns::remove));
  }

  /** For {@code known.xfail} and {@code unix/-m32}, {@code known.unix_-m32.xfail}. */
  private Path fileOf(Pass variation) {
    String name = String.valueOf(shared.getFileName());
    int ending = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
    return shared.resolveSibling(
        name.substring(0, ending)
            + "."
            + variation.name().replaceFirst("^([^/]*)\\)", "$1").replaceAll("[^\\w.+=-]", "_")
            + name.substring(ending));
  }

  private Manifest manifest(TestReport report) {
    return Objects.requireNonNull(manifests.get(report.testCase().pass()));
  }

  /** Marks the listed failures of each try, so that they are neither retried nor blessed. */
  public TestReport mark(TestReport report) {
    return manifest(report).mark(report);
  }

  /** Takes a file's last report, and gives the one to show. */
  public TestReport settle(TestReport last) {
    TestReport report = mark(last);
    manifest(report).record(report, depth);
    return mode == Mode.UPDATE ? manifest(report).markUnlisted(report) : report;
  }

  /** Ends a complete run: updates the files if asked to, and reports the entries to look at. */
  public void finish(Consumer<Event> events) {
    Set<Entry> removed = mode == Mode.UPDATE ? update(events) : Set.of();
    if (!ofOtherRuns.isEmpty()) {
      String text =
          "Passed over: %s under the heading of another tool, target or driver, from %s on.";
      String count = Text.count(ofOtherRuns.size(), "known failure");
      events.accept(Event.info(text.formatted(count, ofOtherRuns.iterator().next().place())));
    }
    List<Entry> entries =
        manifests.values().stream()
            .flatMap(manifest -> manifest.entries().stream())
            .distinct()
            .filter(entry -> !removed.contains(entry))
            .toList();
    for (Entry entry : entries) {
      List<String> passing =
          manifests.entrySet().stream()
              .filter(variation -> variation.getValue().nowPasses(entry))
              .map(variation -> variation.getKey().name())
              .toList();
      if (entry.hasExpired(today)) {
        String expired = ": expired after " + entry.lastDay().orElseThrow() + ": ";
        events.accept(Event.warning(entry.place() + expired + entry.text()));
      }
      if (!passing.isEmpty()) {
        String where = manifests.size() > 1 ? " on " + String.join(", ", passing) : "";
        events.accept(Event.warning(entry.place() + ": now passes" + where + ": " + entry.text()));
      }
    }
  }

  /** The shared file changes only if the run included this machine, not just other boards. */
  private Set<Entry> update(Consumer<Event> events) {
    Set<Entry> removed = new HashSet<>();
    Set<String> everywhere = new TreeSet<>();
    Manifest local = manifests.get(Pass.LOCAL);
    List<Entry> stale = List.of();
    if (local != null) {
      everywhere.addAll(local.unlisted());
      manifests.values().forEach(manifest -> everywhere.retainAll(manifest.unlisted()));
      stale =
          stale(local, shared).stream()
              .filter(
                  entry -> manifests.values().stream().allMatch(other -> other.nowPasses(entry)))
              .toList();
    }
    if (!Files.exists(shared)) {
      Disk.replace(shared, "");
    }
    ManifestWriter.update(shared, tool, stale, everywhere).ifPresent(events);
    removed.addAll(stale);
    manifests.forEach(
        (variation, manifest) -> {
          Set<String> own = new TreeSet<>(manifest.unlisted());
          own.removeAll(everywhere);
          List<Entry> ownStale = stale(manifest, fileOf(variation));
          ManifestWriter.update(fileOf(variation), tool, ownStale, own).ifPresent(events);
          removed.addAll(ownStale);
        });
    return removed;
  }

  /** A glob may stand for tests that this run left out, so only its author can drop it. */
  private static List<Entry> stale(Manifest manifest, Path file) {
    return manifest.entries().stream()
        .filter(
            entry -> entry.file().equals(file) && !entry.hasWildcard() && manifest.nowPasses(entry))
        .toList();
  }
}
