package io.github.dgrun.internal.abi.jar;

import static org.objectweb.asm.Opcodes.ACC_STATIC;

import io.github.dgrun.internal.abi.jar.GenericType.Named;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What supertypes and inherited members look like from a class (JLS 4.5.2, 4.8). */
final class Generics {
  private final Hierarchy classes;
  private final Map<String, Signature> signatures = new HashMap<>();
  private final Map<String, Map<String, Named>> supertypes = new HashMap<>();

  Generics(Hierarchy classes) {
    this.classes = classes;
  }

  Signature of(ClassInfo type) {
    return signatures.computeIfAbsent(type.name(), name -> SignatureParser.of(type));
  }

  List<Signature.Parameter> variables(String name) {
    ClassInfo type = classes.find(name);
    return type == null ? List.of() : of(type).variables();
  }

  /** The class and those around it, the outermost first. A baseline has only their names. */
  List<String> nest(String name) {
    List<String> nest = new ArrayList<>(List.of(name));
    for (int end = name.lastIndexOf('$'); end > 0; end = name.lastIndexOf('$', end - 1)) {
      ClassInfo outer = classes.find(name.substring(0, end));
      if (outer != null && outer.isVisible()) {
        nest.add(0, outer.name());
      }
    }
    return nest;
  }

  /** The type parameters of the class and those around it. */
  List<Signature.Parameter> scope(String name) {
    return nest(name).stream().flatMap(level -> variables(level).stream()).toList();
  }

  boolean isRaw(Named type) {
    return type.arguments().isEmpty() && !variables(type.name()).isEmpty();
  }

  /** A supertype in terms of the class's own variables; null if it is none. */
  @Nullable Named supertype(String name, String ancestor) {
    return supertypes(name).get(ancestor);
  }

  private Map<String, Named> supertypes(String name) {
    Map<String, Named> all = supertypes.get(name);
    if (all == null) {
      all = new HashMap<>();
      // A signature that names another supertype than the class does could lead in a circle.
      supertypes.put(name, all);
      ClassInfo type = classes.find(name);
      for (GenericType direct : type == null ? List.<GenericType>of() : of(type).types()) {
        if (direct instanceof Named named) {
          all.put(named.name(), named);
          for (Named further : List.copyOf(supertypes(named.name()).values())) {
            all.putIfAbsent(further.name(), seenFrom(named, further));
          }
        }
      }
    }
    return all;
  }

  /** The type as one of its supertypes: {@code ArrayList<String>} as {@code List<String>}. */
  Optional<Named> as(Named type, String ancestor) {
    return type.name().equals(ancestor)
        ? Optional.of(type)
        : Optional.ofNullable(supertype(type.name(), ancestor)).map(its -> seenFrom(type, its));
  }

  private Named seenFrom(Named type, Named supertype) {
    return isRaw(type) ? new Named(supertype.name(), List.of()) : supertype.with(values(type));
  }

  /** The member's signature in terms of the variables of a class that has or inherits it. */
  Signature member(String name, Hierarchy.Resolved found) {
    Named owner = supertype(name, found.owner().name());
    if (owner == null || found.member().is(ACC_STATIC)) {
      return SignatureParser.of(found.member());
    }
    return isRaw(owner)
        ? SignatureParser.erased(found.member())
        : SignatureParser.of(found.member()).with(values(owner));
  }

  private Map<String, GenericType> values(Named type) {
    if (type.arguments().isEmpty()) {
      return Map.of();
    }
    Map<String, GenericType> values = new HashMap<>();
    List<Signature.Parameter> scope = scope(type.name());
    // A static class takes no arguments for the classes around it, so count from the end.
    int skipped = scope.size() - type.arguments().size();
    for (int i = Math.max(0, skipped); i < scope.size(); i++) {
      values.put(scope.get(i).name(), type.arguments().get(i - skipped));
    }
    return values;
  }
}
