package io.github.dgrun.internal.format.tcl;

import io.github.dgrun.internal.action.Account;
import io.github.dgrun.internal.model.Pass;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.support.cache.Cache;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The tests whose last result could not be kept, since they failed or use more than files. Nearly
 * every large suite has some, and if only they are to run, there is no use in watching the workers.
 */
final class NeverKept {
  /** The obstacle of a test that has no other. */
  static final String UNWATCHED = "its last result could not be kept, so its tclsh was not watched";

  /** In a smaller suite the tracer costs little, and a mended test is better kept at once. */
  static final int LARGE_SUITE = 500;

  private final Cache cache;
  private final String key;
  private final Set<String> before;
  private final Set<String> names = ConcurrentHashMap.newKeySet();

  NeverKept(Cache cache, Path suite, Pass pass) {
    this.cache = cache;
    key = "never kept " + suite + " " + pass;
    before = Set.copyOf(cache.find(key).map(rows -> rows.get(0)).orElse(List.of()));
    names.addAll(before);
  }

  boolean has(HostedTest test) {
    return before.contains(test.name());
  }

  /** One that only lacked a watched worker gets that in the next run. */
  void note(HostedTest test, TestReport report, Account account) {
    if (report.failed()
        || account.inputs().obstacle().filter(why -> !why.equals(UNWATCHED)).isPresent()) {
      names.add(test.name());
    } else {
      names.remove(test.name());
    }
  }

  void save() {
    if (!names.equals(before)) {
      cache.put(key, List.of(List.copyOf(names)));
    }
  }
}
