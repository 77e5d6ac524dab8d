package io.github.dgrun.internal.abi.jar;

import io.github.dgrun.internal.abi.jar.GenericType.Named;
import io.github.dgrun.internal.abi.jar.GenericType.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The generic signature of a class or a member.
 *
 * @param types a method's parameters, or a class's supertypes
 * @param result a method's, or a field's type
 */
record Signature(
    List<Parameter> variables,
    List<GenericType> types,
    GenericType result,
    List<GenericType> thrown) {

  /** A type parameter. */
  record Parameter(String name, List<GenericType> bounds) {
    @Override
    public String toString() {
      return bounds.equals(List.of(GenericType.OBJECT))
          ? name
          : bounds.stream()
              .map(Object::toString)
              .collect(Collectors.joining(" & ", name + " extends ", ""));
    }
  }

  static List<GenericType> raw(List<String> classes) {
    return classes.stream().<GenericType>map(name -> new Named(name, List.of())).toList();
  }

  /** With other types for the variables of its class. Its own step aside where names clash. */
  Signature with(Map<String, GenericType> values) {
    if (values.isEmpty()) {
      return this;
    }
    Map<String, GenericType> all = new HashMap<>(values);
    String taken = GenericType.encoded(List.copyOf(values.values()));
    for (Parameter own : variables) {
      Variable free = new Variable(own.name());
      while (taken.contains(free.encoded())) {
        free = new Variable(free.name() + "'");
      }
      all.put(own.name(), free);
    }
    return renamed(all);
  }

  /** With other names for any variables, its own too. */
  Signature renamed(Map<String, GenericType> names) {
    return new Signature(
        variables.stream()
            .map(
                own ->
                    new Parameter(
                        new Variable(own.name()).with(names).toString(),
                        GenericType.with(own.bounds(), names)))
            .toList(),
        GenericType.with(types, names),
        result.with(names),
        GenericType.with(thrown, names));
  }

  Signature withTypes(List<GenericType> others) {
    return new Signature(variables, others, result, thrown);
  }

  /** From each of these parameters to the variable in the same place among those. */
  static Map<String, GenericType> byPosition(List<Parameter> these, List<Parameter> those) {
    Map<String, GenericType> names = new HashMap<>();
    for (int i = 0; i < these.size(); i++) {
      names.put(these.get(i).name(), new Variable(those.get(i).name()));
    }
    return names;
  }

  String encodedAsClass() {
    return encodedVariables() + GenericType.encoded(types);
  }

  String encodedAs(Member member) {
    return member.isMethod()
        ? encodedVariables()
            + "("
            + GenericType.encoded(types)
            + ")"
            + result.encoded()
            + thrown.stream().map(type -> "^" + type.encoded()).collect(Collectors.joining())
        : result.encoded();
  }

  private String encodedVariables() {
    StringBuilder text = new StringBuilder();
    for (Parameter own : variables) {
      text.append(own.name());
      own.bounds().forEach(bound -> text.append(':').append(bound.encoded()));
    }
    return text.isEmpty() ? "" : "<" + text + ">";
  }

  /** As in source, without what it throws. */
  String describe(Member member) {
    return member.isMethod()
        ? GenericType.listed(variables, "<", "> ")
            + (member.isConstructor() ? "new" : result + " " + member.name())
            + "("
            + GenericType.listed(types, "", "")
            + ")"
        : result.toString();
  }
}
