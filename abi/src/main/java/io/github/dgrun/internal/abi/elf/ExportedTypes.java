package io.github.dgrun.internal.abi.elf;

import io.github.dgrun.internal.abi.elf.DebugEntry.Tag;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The classes and enums that a library's exports lead to, by their qualified names. */
final class ExportedTypes {
  /** Those that have a definition. */
  final Map<String, DebugEntry> defined = new TreeMap<>();

  /** The classes that a function takes by value, and those that one returns. */
  final Set<String> taken = new HashSet<>();

  final Set<String> returned = new HashSet<>();

  private final Set<String> declared = new TreeSet<>();
  private final DebugInfo info;
  private final Set<String> opaque;
  private final Set<DebugEntry> seen = new HashSet<>();
  private final Deque<DebugEntry> queue = new ArrayDeque<>();
  private boolean leadsElsewhere;

  /**
   * Follows every export.
   *
   * @param opaque the simple names of the types that clients never see defined
   */
  ExportedTypes(DebugInfo info, Set<String> opaque) {
    this.info = info;
    this.opaque = opaque;
    info.exports().forEach(this::reach);
    while (!queue.isEmpty()) {
      visit(queue.remove());
    }
  }

  /** C++ classes that nothing defines. In C the library cannot depend on such a layout. */
  Set<String> onlyDeclared() {
    Set<String> names = new TreeSet<>(declared);
    names.removeAll(defined.keySet());
    names.removeIf(ExportedTypes::isTheSystems);
    return names;
  }

  boolean isPassed(String name) {
    return taken.contains(name) || returned.contains(name);
  }

  /** Whether a C++ type could not be followed, because another file or section has it. */
  boolean leadsElsewhere() {
    return leadsElsewhere;
  }

  /** The standard's namespace, and the names that it reserves. */
  static boolean isTheSystems(String name) {
    return name.matches("(std::|_[_A-Z]).*");
  }

  private void reach(DebugEntry entry) {
    if (seen.add(entry)) {
      queue.add(entry);
    }
  }

  private void follow(DebugEntry from, long offset) {
    DebugEntry target = info.at(offset);
    leadsElsewhere |= offset == DebugEntry.ELSEWHERE && from.unit().cxx;
    if (target != null) {
      reach(target);
    }
  }

  private void visit(DebugEntry entry) {
    if (entry.tag == Tag.CLASS || entry.tag == Tag.ENUM) {
      visitType(entry);
      return;
    }
    follow(entry, entry.type);
    follow(entry, entry.origin);
    if (entry.tag == Tag.FUNCTION) {
      entry.children(Tag.PARAMETER).forEach(this::reach);
      info.held(entry).ifPresent(type -> returned.add(info.nameOf(type)));
    } else if (entry.tag == Tag.PARAMETER) {
      info.held(entry).ifPresent(type -> taken.add(info.nameOf(type)));
    }
  }

  private void visitType(DebugEntry entry) {
    DebugEntry type = info.definitionOf(entry);
    String name = info.nameOf(type);
    if (opaque.contains(type.name.replaceFirst("<.*", ""))) {
      return;
    } else if (type.type == DebugEntry.ELSEWHERE) {
      follow(type, type.type);
    } else if (type.declaration && type.tag == Tag.CLASS && type.unit().cxx) {
      declared.add(name);
    }
    if (!type.declaration && (name.isEmpty() || defined.putIfAbsent(name, type) == null)) {
      // Clients call and override virtual functions without any symbol.
      type.children.stream()
          .filter(child -> child.tag == Tag.BASE || child.virtual || child.isField())
          .forEach(this::reach);
    }
  }
}
