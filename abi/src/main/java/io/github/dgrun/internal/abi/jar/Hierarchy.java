package io.github.dgrun.internal.abi.jar;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;

import io.github.dgrun.internal.support.CannotRunException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Resolves references to members as the JVM does (JVMS 5.4.3.2 to 5.4.3.4). */
final class Hierarchy {
  /** Where the jar, or its baseline, keeps its classes. */
  interface Classes {
    @Nullable ClassInfo find(String name);
  }

  /** A member, and the class that declares it. */
  record Resolved(ClassInfo owner, Member member) {}

  private final Classes own;
  private final ExternalClasses dependencies;
  private final Map<String, Map<String, Resolved>> tables = new HashMap<>();
  private final Map<String, Set<String>> ancestors = new HashMap<>();
  private final Set<String> entered = new HashSet<>();
  private final Generics generics = new Generics(this);

  Hierarchy(Classes own, ExternalClasses dependencies) {
    this.own = own;
    this.dependencies = dependencies;
  }

  Generics generics() {
    return generics;
  }

  @Nullable ClassInfo own(String name) {
    ClassInfo found = own.find(name);
    return found == null || found.is(ClassInfo.DEPENDENCY) ? null : found;
  }

  @Nullable ClassInfo find(String name) {
    ClassInfo found = own.find(name);
    return found != null || name.isEmpty() ? found : dependencies.find(name);
  }

  /** All supertypes, those that cannot be found too. */
  Set<String> ancestors(String name) {
    Set<String> all = ancestors.get(name);
    if (all == null) {
      if (!entered.add(name)) {
        throw new CannotRunException(name + " is its own supertype");
      }
      all = new LinkedHashSet<>();
      ClassInfo type = find(name);
      for (String direct : type == null ? List.<String>of() : type.supertypes()) {
        all.add(direct);
        all.addAll(ancestors(direct));
      }
      ancestors.put(name, all);
    }
    return all;
  }

  /** Whether it may have supertypes and members beyond those that are known. */
  boolean hasAbsentSupertype(String name) {
    return ancestors(name).stream().anyMatch(supertype -> find(supertype) == null);
  }

  /** What each reference through this class resolves to, by {@link Member#key}. */
  Map<String, Resolved> members(String name) {
    Map<String, Resolved> table = tables.get(name);
    if (table == null) {
      // This refuses a circular hierarchy before it is walked.
      ancestors(name);
      ClassInfo type = find(name);
      table = type == null ? Map.of() : declaredOver(inherited(type), type);
      tables.put(name, table);
    }
    return table;
  }

  /** The method as its source has it. One that only forwards has lost its generic signature. */
  Resolved declaration(Resolved found) {
    Resolved behind =
        found.member().is(Member.FORWARDS)
            ? members(found.owner().superclass()).get(found.member().key())
            : null;
    return behind == null ? found : declaration(behind);
  }

  private static Map<String, Resolved> declaredOver(Map<String, Resolved> table, ClassInfo type) {
    for (Member member : type.members()) {
      table.put(member.key(), new Resolved(type, member));
    }
    return table;
  }

  /** What references would resolve to if the class declared nothing. */
  Map<String, Resolved> inherited(ClassInfo type) {
    Map<String, Resolved> table = new HashMap<>();
    boolean absent = !type.superclass().isEmpty() && find(type.superclass()) == null;
    members(absent ? ClassInfo.OBJECT : type.superclass())
        .forEach(
            (key, found) -> {
              if (!found.member().isConstructor()
                  && (!type.is(ACC_INTERFACE) || found.member().is(ACC_PUBLIC))) {
                table.put(key, found);
              }
            });
    Set<String> fields = new HashSet<>();
    for (String name : type.interfaces()) {
      members(name)
          .forEach(
              (key, found) -> {
                if (!found.member().isMethod()) {
                  // For a field the first interface that has it comes before the superclass.
                  if (fields.add(key)) {
                    table.put(key, found);
                  }
                } else if (!found.member().is(ACC_STATIC | ACC_PRIVATE)) {
                  table.merge(key, found, this::moreSpecific);
                }
              });
    }
    return table;
  }

  private Resolved moreSpecific(Resolved first, Resolved second) {
    if (!first.owner().is(ACC_INTERFACE)
        || ancestors(first.owner().name()).contains(second.owner().name())) {
      return first;
    }
    boolean overrides = ancestors(second.owner().name()).contains(first.owner().name());
    if (!overrides
        && second.owner().is(ACC_INTERFACE)
        && !first.owner().name().equals(second.owner().name())
        && !first.member().is(ACC_ABSTRACT)
        && !second.member().is(ACC_ABSTRACT)) {
      // Of two default methods the JVM calls neither.
      return new Resolved(
          first.owner(), first.member().withAccess(first.member().access() | ACC_ABSTRACT));
    }
    return overrides || (first.member().is(ACC_ABSTRACT) && !second.member().is(ACC_ABSTRACT))
        ? second
        : first;
  }
}
