package io.github.dgrun.testlib.contract;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the user said of the class under test. No samples means tracked values. */
record Subject(
    Kind kind,
    Refinement refinement,
    Optional<Comparator<Object>> priority,
    Function<Object, Object> factory,
    List<Object> samples,
    List<Object> valueSamples,
    Set<Trait> traits,
    Set<String> unsupported) {
  private static final Set<String> KEEP_THE_SIZE =
      Set.of("set", "sort", "replace", "replaceAll", "ListIterator.set", "Entry.setValue");

  Subject with(List<Trait> moreTraits, List<String> moreUnsupported) {
    return new Subject(
        kind,
        refinement,
        priority,
        factory,
        samples,
        valueSamples,
        union(traits, moreTraits),
        union(unsupported, moreUnsupported));
  }

  /** Those of its interface, and those that its refinement and its traits add. */
  List<Kind.Check> checks() {
    List<Kind.Check> checks = new ArrayList<>(kind.checks(refinement));
    Kind.Check first = checks.get(0);
    List<Operation> changes = Kind.join(first.background(), refinement.operations(kind));
    if (has(Trait.REFUSES_NULL)) {
      checks.add(new Kind.Check("null", NullOperations.of(kind, refinement), changes, false));
    }
    if (has(Trait.SERIALIZABLE)) {
      checks.add(
          new Kind.Check(
              "serialization",
              Kind.join(first.focus(), refinement.operations(kind)),
              List.of(Serialization.RESERIALIZE),
              false));
    }
    return checks;
  }

  Set<String> optionalMethods() {
    return kind.checks(refinement).stream()
        .flatMap(check -> check.focus().stream())
        .filter(Operation::changes)
        .map(Operation::method)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /** An empty subject of fixed size has nothing that could be changed. */
  boolean mayRefuse(String method, int size) {
    return has(Trait.UNMODIFIABLE)
        || unsupported.contains(method)
        || (has(Trait.FIXED_SIZE) && (size == 0 || !KEEP_THE_SIZE.contains(method)));
  }

  boolean mustRefuse(String method, List<Object> before, List<Object> after) {
    return (has(Trait.UNMODIFIABLE) || unsupported.contains(method))
        ? !before.equals(after)
        : before.size() != after.size();
  }

  private static <T> Set<T> union(Set<T> some, List<T> more) {
    return Stream.concat(some.stream(), more.stream()).collect(Collectors.toUnmodifiableSet());
  }
}
