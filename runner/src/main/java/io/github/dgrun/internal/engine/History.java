package io.github.dgrun.internal.engine;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Pass;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.support.cache.Cache;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * How each file fared when it last ran in a pass, which decides the order of the next run. It
 * listens to this run, and is stored at its end.
 */
public final class History implements Consumer<Event> {
  private record Past(long millis, boolean failed) {}

  private static final Past UNKNOWN = new Past(0, false);

  private final Cache cache;
  private final Pass pass;
  private final String key;
  private final Map<String, Past> byName = new ConcurrentHashMap<>();

  public History(Cache cache, Path suite, Pass pass) {
    this.cache = cache;
    this.pass = pass;
    key = "history " + suite + " " + pass.name();
    for (List<String> row : cache.find(key).orElse(List.of())) {
      byName.put(
          row.get(0), new Past(Long.parseLong(row.get(1)), Boolean.parseBoolean(row.get(2))));
    }
  }

  /** Whether any try at it failed. */
  public boolean failed(TestCase test) {
    return past(test).failed();
  }

  public long millis(TestCase test) {
    return past(test).millis();
  }

  private Past past(TestCase test) {
    return byName.getOrDefault(test.name(), UNKNOWN);
  }

  @Override
  public void accept(Event event) {
    if (event instanceof Event.TestFinished finished) {
      TestReport report = finished.report();
      if (report.testCase().pass().equals(pass) && report.origin() == TestReport.Origin.THIS_RUN) {
        byName.put(
            report.name(),
            new Past(
                report.elapsed().toMillis(), report.verdict().isUnexpected() || report.isFlaky()));
      }
    } else if (event instanceof Event.RunFinished) {
      List<List<String>> rows = new ArrayList<>();
      byName.forEach(
          (name, past) -> rows.add(List.of(name, "" + past.millis(), "" + past.failed())));
      cache.put(key, rows);
    }
  }
}
