package io.github.dgrun.internal.goal.cluster;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.SuiteSettings;
import io.github.dgrun.internal.engine.Session;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.report.ReportFiles;
import io.github.dgrun.internal.report.ResultsFile;
import io.github.dgrun.internal.report.ResultsReader;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The goal {@code merge}. It holds the tests' names in memory, and one test's results at a time.
 */
public final class Merge {
  private final List<ShardResults> shards;

  /** Every shard plans the whole run, so most notices come from each of them. */
  private final Set<Event> told = new HashSet<>();

  /** The entry that the reports are being told of. They ask for its source and its command. */
  private ResultsReader.Entry current = new ResultsReader.Entry(new Event.Tick(), "", "");

  private Merge(List<ShardResults> shards) {
    this.shards = shards;
  }

  /** Each place is a shard's output folder, its results file, or a folder of such folders. */
  public static Outcome run(Settings settings, Frontend frontend) {
    List<Path> places = places(settings);
    Path output = SuiteSettings.outputOf(settings);
    if (places.isEmpty()) {
      throw new CannotRunException("name the output folders of the shards to merge");
    }
    List<Path> files = new ArrayList<>();
    for (Path place : places) {
      try {
        files.addAll(find(place, output));
      } catch (IOException e) {
        throw CannotRunException.io("read", place, e);
      }
    }
    List<ShardResults> shards = ShardSet.whole(files.stream().map(ShardResults::read).toList());
    Event.RunStarted first = shards.get(0).run();
    return replay(
        new Event.RunStarted(first.name(), first.suite(), output, first.variations()),
        shards,
        Optional.empty(),
        frontend);
  }

  private static List<Path> places(Settings settings) {
    return settings.all(Schema.SHARDS).stream().map(settings.base()::resolve).toList();
  }

  /** The results of a shard that is to be merged must stay. */
  public static void withdrawReports(Settings settings) {
    Path output = SuiteSettings.outputOf(settings);
    if (places(settings).stream().noneMatch(place -> isIn(ResultsFile.at(place), output))) {
      ReportFiles.withdraw(output);
    }
  }

  private static List<Path> find(Path place, Path output) throws IOException {
    Path file = ResultsFile.at(place);
    if (Files.exists(file)) {
      if (isIn(file, output)) {
        throw new CannotRunException(
            "the merged reports would replace the shard in "
                + output
                + "; choose another output folder");
      }
      return List.of(file);
    }
    List<Path> files = new ArrayList<>();
    for (Path child : Disk.children(place)) {
      Path inside = child.resolve(ResultsFile.NAME);
      if (Files.exists(inside) && !isIn(inside, output)) {
        files.add(inside);
      }
    }
    if (files.isEmpty()) {
      throw new CannotRunException(
          "no " + ResultsFile.NAME + " is in " + place + " or its folders");
    }
    return files;
  }

  private static boolean isIn(Path file, Path output) {
    return Disk.isSameFile(file, output.resolve(ResultsFile.NAME));
  }

  /** Writes the reports of what the shards hold, and says in them if that is not all. */
  static Outcome replay(
      Event.RunStarted run,
      List<ShardResults> shards,
      Optional<String> cutShort,
      Frontend frontend) {
    Merge merge = new Merge(shards);
    Consumer<Session> work =
        session -> {
          merge.postAll(session);
          if (cutShort.isPresent()) {
            throw new CannotRunException(cutShort.get());
          }
        };
    return frontend
        .withEvidence(test -> merge.current.again(), test -> merge.current.source())
        .report(run, work);
  }

  private void postAll(Session session) {
    List<ResultsReader> readers = new ArrayList<>();
    try {
      shards.forEach(shard -> readers.add(new ResultsReader(shard.file())));
      for (int pass = 0; pass == 0 || start(pass - 1, session); pass++) {
        for (int index = 0; index < shards.size(); index++) {
          // Once tests have run, a notice may count them, and is then true of its shard alone.
          String label =
              pass > 0 && shards.size() > 1 ? "Shard " + shards.get(index).shard() + ": " : "";
          postUntilVariation(readers.get(index), label, session);
        }
      }
    } finally {
      readers.forEach(ResultsReader::close);
    }
  }

  /** Announces a variation with the tests of all shards, and says whether there is one. */
  private boolean start(int pass, Session session) {
    List<Event.VariationStarted> parts =
        shards.stream().flatMap(shard -> shard.variations().stream().skip(pass).limit(1)).toList();
    if (parts.isEmpty()) {
      return false;
    }
    Event.VariationStarted first = parts.get(0);
    int tests = parts.stream().mapToInt(Event.VariationStarted::tests).sum();
    told.clear();
    session.post(
        new Event.VariationStarted(first.name(), first.triplet(), first.isNative(), tests));
    return true;
  }

  private void postUntilVariation(ResultsReader reader, String label, Session session) {
    for (var entry = reader.next(); entry.isPresent(); entry = reader.next()) {
      current = entry.get();
      Event event = current.event();
      if (event instanceof Event.VariationStarted) {
        return;
      } else if (!label.isEmpty()
          && event instanceof Event.Notice notice
          && notice.level() == Event.Level.INFO) {
        session.post(Event.info(label + notice.text()));
      } else if (event instanceof Event.TestFinished
          || event instanceof Event.Prepared
          || (event instanceof Event.Notice && told.add(event))) {
        session.post(event);
      }
    }
  }
}
