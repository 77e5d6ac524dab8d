package io.github.dgrun.internal.format.directives.judge;

import io.github.dgrun.internal.format.directives.judge.Diagnostic.Group;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.util.ArrayList;
import java.util.List;

/** Finds the places in a test's own text that each message points at, or was led to from. */
public final class Origins {
  private Origins() {}

  /** For each message, in the order printed. */
  public static List<List<Diagnostic>> of(TestPlan plan, List<Group> output) {
    List<List<Diagnostic>> origins = new ArrayList<>();
    for (Group group : output) {
      int before = origins.size() - 1;
      List<Diagnostic> own =
          group.head().isOwnedBy(plan)
              ? List.of(group.head())
              : group.causes().filter(said -> said.isOwnedBy(plan)).toList();
      origins.add(
          own.isEmpty() && before >= 0 && continues(plan, output.get(before), group)
              ? origins.get(before)
              : own);
    }
    return origins;
  }

  /**
   * A compiler gives the context once for a run of messages. GCC also explains one with another.
   */
  private static boolean continues(TestPlan plan, Group earlier, Group group) {
    Diagnostic last = earlier.all().get(earlier.all().size() - 1);
    boolean explains = last.kind() == Diagnostic.Kind.NOTE && last.text().endsWith(":");
    boolean sameContext =
        !earlier.head().isOwnedBy(plan)
            && earlier.head().file().equals(group.head().file())
            && group.all().stream()
                .takeWhile(said -> !said.equals(group.head()))
                .noneMatch(said -> said.kind() == Diagnostic.Kind.CONTEXT);
    return group.head().line().isPresent() && (explains || sameContext);
  }
}
