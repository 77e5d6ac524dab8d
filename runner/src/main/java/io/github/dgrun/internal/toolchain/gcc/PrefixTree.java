package io.github.dgrun.internal.toolchain.gcc;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * Chooses which of the tests' common prefixes to precompile, for the least work in all. Work is
 * measured in bytes of preprocessed code, to which a compiler's time is roughly proportional.
 */
final class PrefixTree<T> {
  /**
   * Precompiling costs this many times as much as reading, and then this much for its processes.
   */
  private static final double BUILD_FACTOR = 3;

  private static final double BUILD_OVERHEAD = 300_000;

  /** Loading a precompiled header saves this share of reading it. */
  private static final double SAVED_SHARE = 0.85;

  /** Fewer tests than this can never repay a header. */
  private static final int MIN_TESTS = (int) Math.ceil(BUILD_FACTOR / SAVED_SHARE);

  /** Some tests, and the lines that they all begin with. */
  record Group<T>(List<PrefixLine> lines, long size, List<T> members) {}

  private final List<PrefixLine> lines;
  private final Map<PrefixLine, PrefixTree<T>> children = new LinkedHashMap<>();
  private final List<T> ending = new ArrayList<>();
  private final Map<Long, Double> gains = new HashMap<>();
  private int count;
  private long size;

  PrefixTree() {
    this(List.of());
  }

  private PrefixTree(List<PrefixLine> lines) {
    this.lines = lines;
  }

  void add(T test, List<PrefixLine> all) {
    count++;
    if (lines.size() == all.size()) {
      ending.add(test);
    } else {
      children
          .computeIfAbsent(
              all.get(lines.size()),
              key -> new PrefixTree<>(List.copyOf(all.subList(0, lines.size() + 1))))
          .add(test, all);
    }
  }

  /** The lines whose sizes {@link #choose} will ask for. */
  Stream<PrefixLine> candidates() {
    return children.entrySet().stream()
        .filter(child -> child.getValue().count >= MIN_TESTS)
        .flatMap(child -> Stream.concat(Stream.of(child.getKey()), child.getValue().candidates()));
  }

  /** The groups worth a header each, given the size of all that a list of lines reads. */
  List<Group<T>> choose(ToLongFunction<List<PrefixLine>> sizes) {
    measure(sizes);
    List<Group<T>> groups = new ArrayList<>();
    collect(new Group<>(List.of(), 0, new ArrayList<>()), groups);
    return groups;
  }

  private void measure(ToLongFunction<List<PrefixLine>> sizes) {
    if (count >= MIN_TESTS) {
      size = sizes.applyAsLong(lines);
      children.values().forEach(child -> child.measure(sizes));
    }
  }

  private void collect(Group<T> above, List<Group<T>> groups) {
    Group<T> group = above;
    if (isWorthBuilding(above.size())) {
      group = new Group<>(lines, size, new ArrayList<>());
      groups.add(group);
    }
    group.members().addAll(ending);
    for (PrefixTree<T> child : children.values()) {
      child.collect(group, groups);
    }
  }

  private boolean isWorthBuilding(long above) {
    return count >= MIN_TESTS && gainIfBuilt() > gainUsing(above);
  }

  /** The most that the tests from here down can save when a header of this size lies above. */
  private double bestGain(long above) {
    return isWorthBuilding(above) ? gainIfBuilt() : gainUsing(above);
  }

  private double gainIfBuilt() {
    return gainUsing(size) - BUILD_FACTOR * (double) size - BUILD_OVERHEAD;
  }

  private double gainUsing(long header) {
    Double gain = gains.get(header);
    if (gain == null) {
      gain =
          SAVED_SHARE * (double) header * ending.size()
              + children.values().stream().mapToDouble(child -> child.bestGain(header)).sum();
      gains.put(header, gain);
    }
    return gain;
  }
}
