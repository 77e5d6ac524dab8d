package io.github.dgrun.internal.abi;

import io.github.dgrun.internal.abi.finding.AbiFinding;
import io.github.dgrun.internal.abi.finding.ChangedType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Applies the list of accepted breaks, and remembers which lines were of use. */
final class AcceptedList {
  /**
   * What the list says of a finding.
   *
   * @param line one that accepts it, if every cause of it is accepted
   * @param openTypes the changed types behind it that no line accepts
   * @param openItself whether it has a change of its own that no line accepts
   */
  record Answer(Optional<Acceptance> line, List<ChangedType> openTypes, boolean openItself) {
    static Answer open(AbiFinding finding) {
      return new Answer(Optional.empty(), finding.causes().types(), finding.isItsOwnCause());
    }
  }

  private final Map<String, List<Acceptance>> byKey = new HashMap<>();
  private final List<Acceptance> scoped = new ArrayList<>();
  private final Set<Acceptance> unused;

  /** A line that has ended accepts nothing, and so is left over. */
  AcceptedList(List<Acceptance> lines, Supplier<ReleaseVersion> library) {
    unused = new LinkedHashSet<>(lines);
    for (Acceptance line : lines) {
      if (!line.hasEnded(library)) {
        (line.scope().isPresent()
                ? scoped
                : byKey.computeIfAbsent(Acceptance.key(line.id()), key -> new ArrayList<>()))
            .add(line);
      }
    }
  }

  Answer answer(AbiFinding finding) {
    List<Acceptance> applied = new ArrayList<>();
    boolean openItself =
        finding.isItsOwnCause() && !apply(finding, scope -> scope.covers(finding), applied);
    List<ChangedType> openTypes = new ArrayList<>();
    for (ChangedType type : finding.causes().types()) {
      if (!apply(finding, scope -> scope.coversCxx(type.name()), applied)) {
        openTypes.add(type);
      }
    }
    List<Acceptance> exact = byKey.getOrDefault(Acceptance.key(finding.id()), List.of());
    applied.addAll(0, exact);
    applied.forEach(unused::remove);
    return !exact.isEmpty() || (!openItself && openTypes.isEmpty())
        ? new Answer(Optional.of(applied.get(0)), finding.causes().types(), finding.isItsOwnCause())
        : new Answer(Optional.empty(), openTypes, openItself);
  }

  private boolean apply(
      AbiFinding finding, Predicate<AcceptedScope> covers, List<Acceptance> applied) {
    return applied.addAll(
        scoped.stream()
            .filter(
                line -> line.appliesTo(finding.rule()) && covers.test(line.scope().orElseThrow()))
            .toList());
  }

  List<Acceptance> unused() {
    return List.copyOf(unused);
  }
}
