package io.github.dgrun.internal.abi.elf;

import io.github.dgrun.internal.abi.finding.AbiFinding;
import io.github.dgrun.internal.abi.finding.ChangeRule;
import io.github.dgrun.internal.abi.finding.Comparison;
import io.github.dgrun.internal.abi.finding.Gap;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.process.Programs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Compares two libraries' debug information. abidiff finds changed layouts and signatures. This
 * adds how classes are passed, which it does not read, and what it passes over in silence.
 */
public record Layouts(Path older, Path library, List<Path> headers) {
  /** On x86-64 a larger class is returned through memory, however it is copied. */
  private static final int LARGEST_IN_REGISTERS = 16;

  /** Why they cannot be compared at all. */
  public Optional<Gap> obstacle() {
    return Stream.of(library, older)
        .filter(file -> DebugFile.of(file).isEmpty())
        .map(file -> Gap.of(Gap.Cause.NO_DEBUG_INFORMATION, file.toString()))
        .findFirst()
        .or(
            () ->
                Programs.find("abidiff").isPresent()
                    ? Optional.empty()
                    : Optional.of(Gap.of(Gap.Cause.NO_ABIDIFF)));
  }

  /** What the rules need of one library. */
  private record Side(ExportedTypes types, Copying copying, List<String> undescribed) {
    static Side of(Path file, Set<String> shared, Set<String> opaque) {
      DebugInfo info = DebugFile.of(file).orElseThrow().read(shared);
      Map<String, Long> functions = Readelf.functionAddresses(file);
      // A thunk has the types of the function that it leads to.
      functions.keySet().removeIf(name -> !shared.contains(name) || name.startsWith("_ZT"));
      return new Side(
          new ExportedTypes(info, opaque), new Copying(info), info.undescribed(functions));
    }
  }

  public Comparison addTo(Comparison symbols) {
    Set<String> opaque = Abidiff.opaqueTypes(older, library, headers);
    Set<String> shared = new TreeSet<>(Readelf.exports(older).byName().keySet());
    shared.retainAll(Readelf.exports(library).byName().keySet());
    Side before = Side.of(older, shared, opaque);
    Side after = Side.of(library, shared, opaque);
    List<AbiFinding> findings = new ArrayList<>();
    List<GrownEnum> grown = new ArrayList<>();
    before
        .types()
        .defined
        .forEach(
            (name, old) -> {
              DebugEntry now = after.types().defined.get(name);
              if (now != null) {
                GrownEnum.of(name, old, now).ifPresent(grown::add);
                compareCopying(name, old, before, after.copying().of(now)).ifPresent(findings::add);
              }
            });
    grown.forEach(one -> findings.add(one.finding()));
    return symbols.and(
        Lists.concat(Abidiff.compare(older, library, opaque, grown), findings),
        gaps(before, after));
  }

  private Optional<AbiFinding> compareCopying(
      String name, DebugEntry old, Side before, Copying.Kind is) {
    Copying.Kind was = before.copying().of(old);
    if (was == is || was == Copying.Kind.UNKNOWN || is == Copying.Kind.UNKNOWN) {
      return Optional.empty();
    }
    boolean crossesByValue =
        before.types().taken.contains(name)
            || (before.types().returned.contains(name)
                && (old.size <= LARGEST_IN_REGISTERS || !ElfHeader.read(library).isX8664()));
    if (crossesByValue && !passing(was).equals(passing(is))) {
      return Optional.of(
          AbiFinding.of(ChangeRule.PASSING_CHANGED, name, passing(was), passing(is)));
    }
    return was == Copying.Kind.TRIVIAL && !ExportedTypes.isTheSystems(name)
        ? Optional.of(AbiFinding.of(ChangeRule.NO_LONGER_TRIVIALLY_COPYABLE, name))
        : Optional.empty();
  }

  private static String passing(Copying.Kind kind) {
    return kind == Copying.Kind.BY_REFERENCE
        ? "by a hidden reference (it is not trivial to copy or destroy)"
        : "as plain data";
  }

  private static List<Gap> gaps(Side before, Side after) {
    Map<Boolean, List<String>> declared =
        union(before.types().onlyDeclared(), after.types().onlyDeclared()).stream()
            .collect(Collectors.partitioningBy(before.types()::isPassed));
    List<Gap> gaps = new ArrayList<>();
    declared.forEach(
        (passed, names) ->
            gaps.add(
                new Gap(
                    passed ? Gap.Cause.VALUES_ONLY_DECLARED : Gap.Cause.TYPES_ONLY_DECLARED,
                    names)));
    gaps.add(
        new Gap(
            Gap.Cause.FUNCTIONS_NOT_DESCRIBED, union(before.undescribed(), after.undescribed())));
    gaps.removeIf(gap -> gap.subjects().isEmpty());
    if (before.types().leadsElsewhere() || after.types().leadsElsewhere()) {
      gaps.add(Gap.of(Gap.Cause.TYPES_KEPT_APART));
    }
    return gaps;
  }

  private static List<String> union(Collection<String> one, Collection<String> other) {
    return List.copyOf(new TreeSet<>(Lists.concat(one, other)));
  }
}
