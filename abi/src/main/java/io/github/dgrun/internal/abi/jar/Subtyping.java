package io.github.dgrun.internal.abi.jar;

import io.github.dgrun.internal.abi.jar.GenericType.ArrayOf;
import io.github.dgrun.internal.abi.jar.GenericType.Named;
import io.github.dgrun.internal.abi.jar.GenericType.Primitive;
import io.github.dgrun.internal.abi.jar.GenericType.Variable;
import io.github.dgrun.internal.abi.jar.GenericType.Wildcard;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Which of the types that an old client has fit where the new library wants one (JLS 4.10). The
 * types are those of the new library; the variables are those that the client knew.
 */
final class Subtyping {
  /** Subtyping with wildcards need not end, and a damaged class may bound a variable by itself. */
  private static final int MAX_DEPTH = 20;

  private final Generics before;
  private final Generics after;
  private final Map<String, List<GenericType>> bounds = new HashMap<>();

  Subtyping(Generics before, Generics after, List<Signature.Parameter> variables) {
    this.before = before;
    this.after = after;
    variables.forEach(variable -> bounds.put(variable.name(), variable.bounds()));
  }

  boolean isSubtype(GenericType type, GenericType wanted) {
    return isSubtype(type, wanted, 0);
  }

  private boolean isSubtype(GenericType type, GenericType wanted, int depth) {
    if (type.equals(wanted)
        || (wanted.equals(GenericType.OBJECT) && !(type instanceof Primitive))) {
      return true;
    } else if (depth > MAX_DEPTH) {
      return false;
    } else if (type instanceof Variable variable) {
      return bounds.getOrDefault(variable.name(), List.of()).stream()
          .anyMatch(bound -> isSubtype(bound, wanted, depth + 1));
    } else if (type instanceof Wildcard wildcard) {
      return !wildcard.isSuper() && isSubtype(wildcard.bound(), wanted, depth + 1);
    } else if (type instanceof ArrayOf array) {
      return wanted instanceof ArrayOf other && isSubtype(array.element(), other.element(), depth);
    }
    return type instanceof Named named
        && wanted instanceof Named other
        && after.as(named, other.name()).filter(seen -> fits(seen, other, depth + 1)).isPresent();
  }

  private boolean fits(Named type, Named wanted, int depth) {
    if (type.arguments().isEmpty()) {
      // Behind a raw type a client may have any arguments, unless the class took none.
      return !before.isRaw(type) || wanted.arguments().stream().allMatch(Wildcard.ANY::equals);
    } else if (type.arguments().size() != wanted.arguments().size()) {
      return wanted.arguments().isEmpty();
    }
    for (int i = 0; i < type.arguments().size(); i++) {
      if (!contains(wanted.arguments().get(i), type.arguments().get(i), depth)) {
        return false;
      }
    }
    return true;
  }

  private boolean contains(GenericType wanted, GenericType argument, int depth) {
    if (!(wanted instanceof Wildcard range)) {
      return wanted.equals(argument);
    } else if (!range.isSuper()) {
      return isSubtype(argument, range.bound(), depth);
    }
    return argument instanceof Wildcard other
        ? other.isSuper() && isSubtype(range.bound(), other.bound(), depth)
        : isSubtype(range.bound(), argument, depth);
  }

  /** Whether a client can do with the new type all that it could with the old. */
  boolean serves(GenericType now, GenericType old) {
    if (now instanceof ArrayOf array && old instanceof ArrayOf other) {
      return serves(array.element(), other.element());
    }
    // A raw type took any argument, and went into any variable of its class.
    return isSubtype(now, old)
        && !(now instanceof Named named
            && old instanceof Named raw
            && raw.arguments().isEmpty()
            && after.as(named, raw.name()).stream()
                .flatMap(seen -> seen.arguments().stream())
                .anyMatch(argument -> !argument.equals(GenericType.OBJECT)));
  }

  /** Whether the values that the variables have lie within the bounds that they now have. */
  boolean satisfy(List<Signature.Parameter> variables, Map<String, GenericType> values) {
    return variables.stream()
        .allMatch(
            variable ->
                variable.bounds().stream()
                    .allMatch(
                        bound ->
                            isSubtype(
                                new Variable(variable.name()).with(values), bound.with(values))));
  }

  /** What the compiler infers for a method's variables from the old arguments, then the result. */
  Map<String, GenericType> infer(Signature now, Signature old) {
    Set<String> open =
        now.variables().stream().map(Signature.Parameter::name).collect(Collectors.toSet());
    Map<String, GenericType> values = new HashMap<>();
    for (int i = 0; i < Math.min(now.types().size(), old.types().size()); i++) {
      match(now.types().get(i), old.types().get(i), open, values);
    }
    open.removeAll(values.keySet());
    match(now.result(), old.result(), open, values);
    now.variables().forEach(own -> values.putIfAbsent(own.name(), own.bounds().get(0)));
    return values;
  }

  private void match(
      GenericType pattern, GenericType type, Set<String> open, Map<String, GenericType> values) {
    if (pattern instanceof Variable variable && open.contains(variable.name())) {
      // Each wildcard stands for a type of its own, so no variable can be two of them.
      if (values.putIfAbsent(variable.name(), type) != null && type instanceof Wildcard) {
        values.put(variable.name(), pattern);
      }
    } else if (pattern instanceof ArrayOf array && type instanceof ArrayOf other) {
      match(array.element(), other.element(), open, values);
    } else if (pattern instanceof Wildcard range) {
      match(range.bound(), type instanceof Wildcard other ? other.bound() : type, open, values);
    } else if (pattern instanceof Named named && type instanceof Named other) {
      Optional<Named> seen = after.as(other, named.name());
      List<GenericType> arguments = seen.map(Named::arguments).orElse(List.of());
      for (int i = 0; i < Math.min(named.arguments().size(), arguments.size()); i++) {
        match(named.arguments().get(i), arguments.get(i), open, values);
      }
    }
  }
}
