package io.github.dgrun.maven;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecutionException;

/**
 * What some execution in the build must find, though no single one has to. Only the end of the
 * build shows that none is left to come, so that is when an unmet demand fails it.
 */
final class Demands {
  /** A goal that builds tests has the last word: lint's finding a test does not run it. */
  enum Witness {
    READS_TESTS,
    BUILDS_TESTS
  }

  private static final String KEY = Demands.class.getName();

  /** By witness and complaint. Modules may load the plugin apart, so these are the JDK's types. */
  private final Map<String, Map<String, Boolean>> met;

  @SuppressWarnings("unchecked")
  Demands(MavenSession session) {
    synchronized (session.getRequest()) {
      Map<String, Object> data = session.getRequest().getData();
      boolean first = data.putIfAbsent(KEY, new ConcurrentHashMap<>()) == null;
      met = (Map<String, Map<String, Boolean>>) Objects.requireNonNull(data.get(KEY));
      if (first) {
        judgeAtEnd(session);
      }
    }
  }

  /** The complaint fails the build unless some execution meets its demand. */
  void record(Witness witness, String complaint, boolean isMet) {
    met.computeIfAbsent(witness.name(), name -> new ConcurrentHashMap<>())
        .merge(complaint, isMet, Boolean::logicalOr);
  }

  private List<String> unmet() {
    Map<String, Boolean> all = new TreeMap<>();
    for (Witness witness : Witness.values()) {
      all.putAll(met.getOrDefault(witness.name(), Map.of()));
    }
    all.values().removeIf(isMet -> isMet);
    return List.copyOf(all.keySet());
  }

  private void judgeAtEnd(MavenSession session) {
    BuildEnd.before(
        session,
        () -> {
          // A build that has failed may not have reached the module that has the tests.
          if (!session.getResult().hasExceptions() && !unmet().isEmpty()) {
            session
                .getResult()
                .addException(new MojoExecutionException("dgrun: " + String.join("; ", unmet())));
          }
        });
  }
}
