package io.github.dgrun.testlib.contract;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the user said of the class under test. No samples means tracked values. */
record Subject(
    Kind kind,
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
        factory,
        samples,
        valueSamples,
        union(traits, moreTraits),
        union(unsupported, moreUnsupported));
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
