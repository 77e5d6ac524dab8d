package io.github.dgrun.internal.abi.elf;

import io.github.dgrun.internal.abi.elf.DebugEntry.Passing;
import io.github.dgrun.internal.abi.elf.DebugEntry.Tag;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Tells how classes are copied. The Itanium C++ ABI passes a class that is "non-trivial for the
 * purposes of calls" by a hidden reference, and any other as C would.
 */
final class Copying {
  /** A class is of the last of these kinds that any part of it is of. */
  enum Kind {
    TRIVIAL,
    /** Not trivially copyable, but passed as if it were. */
    OWN_ASSIGNMENT,
    /** A part of it is only declared. */
    UNKNOWN,
    BY_REFERENCE
  }

  private final DebugInfo info;
  private final Map<DebugEntry, Kind> known = new HashMap<>();

  Copying(DebugInfo info) {
    this.info = info;
  }

  Kind of(DebugEntry entry) {
    DebugEntry type = info.definitionOf(entry);
    // Only damaged information has a class that holds itself.
    Kind kind = known.putIfAbsent(type, Kind.UNKNOWN);
    if (kind == null) {
      kind = judge(type);
      known.put(type, kind);
    }
    return kind;
  }

  private Kind judge(DebugEntry type) {
    if (type.declaration) {
      return Kind.UNKNOWN;
    } else if (type.passing != Passing.NOT_STATED) {
      // Clang does not mark what is defaulted, so its members cannot be judged.
      return type.passing == Passing.BY_VALUE ? Kind.TRIVIAL : Kind.BY_REFERENCE;
    }
    Stream<Kind> parts =
        type.children.stream()
            .filter(child -> child.tag == Tag.BASE || child.isField())
            .map(this::ofPart);
    return Stream.concat(Stream.of(byItsOwnMembers(type)), parts)
        .max(Kind::compareTo)
        .orElseThrow();
  }

  private Kind ofPart(DebugEntry part) {
    return part.type == DebugEntry.ELSEWHERE
        ? Kind.UNKNOWN
        : info.held(part).map(this::of).orElse(Kind.TRIVIAL);
  }

  private Kind byItsOwnMembers(DebugEntry type) {
    // GCC lists an implicit member only where it is used.
    List<DebugEntry> functions =
        type.children(Tag.FUNCTION).stream().filter(one -> !one.artificial).toList();
    List<DebugEntry> constructors =
        functions.stream()
            .filter(one -> one.isConstructor() && takes(one, type).isPresent())
            .toList();
    List<DebugEntry> assignments =
        functions.stream()
            .filter(one -> one.isAssignment() && takes(one, type).isPresent())
            .toList();
    boolean cannotBeCopied =
        constructors.isEmpty()
            ? assignments.stream()
                .anyMatch(one -> takes(one, type).equals(Optional.of(Tag.RVALUE_REFERENCE)))
            : constructors.stream().allMatch(one -> one.deleted);
    if (cannotBeCopied
        || type.children.stream().anyMatch(child -> child.virtual)
        || constructors.stream().anyMatch(Copying::isUserProvided)
        || functions.stream().anyMatch(one -> one.isDestructor() && isUserProvided(one))) {
      return Kind.BY_REFERENCE;
    }
    return assignments.stream().anyMatch(Copying::isUserProvided)
        ? Kind.OWN_ASSIGNMENT
        : Kind.TRIVIAL;
  }

  private static boolean isUserProvided(DebugEntry function) {
    return !function.deleted && !function.defaultedInClass;
  }

  /**
   * How the function takes the class, if that is its one parameter: by which reference, or whole.
   */
  private Optional<Tag> takes(DebugEntry function, DebugEntry type) {
    List<DebugEntry> parameters =
        function.children(Tag.PARAMETER).stream().filter(one -> !one.artificial).toList();
    return parameters.size() != 1
        ? Optional.empty()
        : info.bareTypeOf(parameters.get(0))
            .filter(
                taken ->
                    (taken.tag == Tag.REFERENCE || taken.tag == Tag.RVALUE_REFERENCE
                            ? info.held(taken)
                            : Optional.of(taken))
                        .equals(Optional.of(type)))
            .map(taken -> taken.tag);
  }
}
