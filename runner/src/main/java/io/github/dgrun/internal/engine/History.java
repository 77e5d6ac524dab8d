package io.github.dgrun.internal.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Pass;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.support.cache.Cache;
import io.github.dgrun.internal.support.cache.Inputs;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.nio.file.Path;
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

  public History(ToolchainContext context) {
    this(context.cache(), context.suite(), context.variation().pass());
  }

  public History(Cache cache, Path suite, Pass pass) {
    this.cache = cache;
    this.pass = pass;
    key = "history " + suite + " " + pass.name();
    for (String line : cache.find(key).map(Cache.Entry::text).orElse("").lines().toList()) {
      String[] fields = line.split(" ", 3);
      if (fields.length == 3) {
        byName.put(fields[2], new Past(Long.parseLong(fields[0]), Boolean.parseBoolean(fields[1])));
      }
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
      if (report.testCase().pass().equals(pass)
          && report.origin() == TestReport.Origin.THIS_RUN
          && report.name().lines().count() == 1) {
        byName.put(
            report.name(),
            new Past(
                report.elapsed().toMillis(), report.verdict().isUnexpected() || report.isFlaky()));
      }
    } else if (event instanceof Event.RunFinished) {
      StringBuilder text = new StringBuilder();
      byName.forEach(
          (name, past) -> text.append(past.millis() + " " + past.failed() + " " + name + "\n"));
      cache.put(key, Inputs.NONE, text.toString().getBytes(UTF_8));
    }
  }
}
