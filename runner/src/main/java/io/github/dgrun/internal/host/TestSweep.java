package io.github.dgrun.internal.host;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the drivers and runs each test that no other worker has taken. Earlier drivers are
 * loaded even when they have nothing left, since later ones see what they define.
 */
final class TestSweep implements Sweep {
  private static final int MAX_REFUSALS = 200;

  private final Host host;
  private final Backlog backlog;
  private final Predicate<HostedTest> wanted;
  private final Deque<ListedDriver> ahead;
  private final Map<HostedTest, Draft> open = new LinkedHashMap<>();
  private final Map<HostedTest, Integer> visits = new HashMap<>();
  private @Nullable ListedDriver driver;
  private List<HostedTest> order = List.of();
  private int position;
  private @Nullable HostedTest current;
  private Draft outside = new Draft();
  private int taken;
  private boolean spoilt;

  TestSweep(Catalogue catalogue, Backlog backlog, Predicate<HostedTest> wanted) {
    host = catalogue.host;
    this.backlog = backlog;
    this.wanted = wanted;
    ahead =
        new ArrayDeque<>(catalogue.drivers.stream().filter(listed -> !listed.isSpent()).toList());
  }

  /** Whether it has run any test. */
  boolean hasProgressed() {
    return taken > 0;
  }

  @Override
  public Optional<DriverCall> nextDriver() {
    endDriver();
    // After an error in a test, what the suite's Tcl holds cannot be trusted.
    driver = spoilt || ahead.stream().noneMatch(backlog::hasAnyOf) ? null : ahead.poll();
    order = driver == null ? List.of() : List.copyOf(driver.tests.values());
    position = 0;
    return Optional.ofNullable(driver).map(listed -> listed.call);
  }

  /** Settles the tests in hand. */
  void endDriver() {
    leave();
    open.forEach(
        (test, draft) -> {
          if (spoilt) {
            backlog.put(test);
          } else {
            draft.troubles().add("its driver did not come back to it");
            backlog.done(test, draft);
          }
        });
    open.clear();
    if (driver != null) {
      driver.add(outside);
      outside = new Draft();
    }
  }

  @Override
  public List<String> offer(boolean isBlock, String offer) {
    HostedTest test = Objects.requireNonNull(driver).tests.get(offer);
    if (test == null || test.equals(current)) {
      // What is offered only once a test has been accepted is a part of that test.
      return List.of("yes");
    }
    leave();
    if (!visits.containsKey(test) && wanted.test(test) && backlog.take(test)) {
      open.put(test, new Draft());
      taken++;
    } else if (!visits.containsKey(test)) {
      return refusal(test);
    }
    visits.merge(test, 1, Integer::sum);
    current = open.containsKey(test) ? test : null;
    return List.of("new");
  }

  /** The tests that follow and are not for this worker either spare it as many questions. */
  private List<String> refusal(HostedTest test) {
    List<String> answer = new ArrayList<>(List.of("no", test.offer()));
    position += Math.max(0, order.subList(position, order.size()).indexOf(test));
    order.subList(position, order.size()).stream()
        .limit(MAX_REFUSALS)
        .skip(1)
        .takeWhile(next -> !visits.containsKey(next) && !(wanted.test(next) && backlog.has(next)))
        .forEach(next -> answer.add(next.offer()));
    return answer;
  }

  @Override
  public void passOver(boolean isBlock, String offer) {
    leave();
  }

  private void leave() {
    HostedTest test = current;
    current = null;
    if (test != null && (spoilt || visits.getOrDefault(test, 0) >= test.visits())) {
      Draft draft = Objects.requireNonNull(open.remove(test));
      Objects.requireNonNull(driver).withoutRepeats(draft);
      backlog.done(test, draft);
    }
  }

  @Override
  public Draft draft() {
    return current == null ? outside : open.getOrDefault(current, outside);
  }

  @Override
  public Optional<HostedTest> test() {
    return Optional.ofNullable(current);
  }

  @Override
  public void fault(String problem, String trace) {
    if (driver == null || driver.isOwnFault(problem)) {
      return;
    } else if (current == null) {
      outside.fail(
          Sweep.aborted(host.setup.harness().suite().resolve(driver.call.name())), problem, trace);
    } else {
      draft().fail(current.name() + ": " + problem.lines().findFirst().orElse(""), problem, trace);
      spoilt = true;
    }
  }
}
