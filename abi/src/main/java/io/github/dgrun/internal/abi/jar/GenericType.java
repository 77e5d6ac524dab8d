package io.github.dgrun.internal.abi.jar;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.objectweb.asm.Type;

/** A type as the compiler sees it. It prints as Java source. */
sealed interface GenericType {
  Named OBJECT = new Named(ClassInfo.OBJECT, List.of());

  /** With each variable that the map names replaced. */
  GenericType with(Map<String, GenericType> values);

  /** As a class file spells it. */
  String encoded();

  static List<GenericType> with(List<GenericType> types, Map<String, GenericType> values) {
    return types.stream().map(type -> type.with(values)).toList();
  }

  static String encoded(List<GenericType> types) {
    return types.stream().map(GenericType::encoded).collect(Collectors.joining());
  }

  static String listed(List<?> items, String open, String close) {
    return items.isEmpty()
        ? ""
        : items.stream().map(Object::toString).collect(Collectors.joining(", ", open, close));
  }

  /**
   * A class or an interface.
   *
   * @param arguments those of the enclosing classes first
   */
  record Named(String name, List<GenericType> arguments) implements GenericType {
    @Override
    public Named with(Map<String, GenericType> values) {
      return arguments.isEmpty() ? this : new Named(name, GenericType.with(arguments, values));
    }

    @Override
    public String encoded() {
      return "L"
          + name.replace('.', '/')
          + (arguments.isEmpty() ? "" : "<" + GenericType.encoded(arguments) + ">")
          + ";";
    }

    @Override
    public String toString() {
      return name.substring(name.lastIndexOf('.') + 1) + listed(arguments, "<", ">");
    }
  }

  /** A primitive type, or void. */
  record Primitive(String encoded) implements GenericType {
    @Override
    public GenericType with(Map<String, GenericType> values) {
      return this;
    }

    @Override
    public String toString() {
      return Type.getType(encoded).getClassName();
    }
  }

  /** A use of a type parameter. */
  record Variable(String name) implements GenericType {
    @Override
    public GenericType with(Map<String, GenericType> values) {
      return values.getOrDefault(name, this);
    }

    @Override
    public String encoded() {
      return "T" + name + ";";
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** An array. */
  record ArrayOf(GenericType element) implements GenericType {
    @Override
    public GenericType with(Map<String, GenericType> values) {
      return new ArrayOf(element.with(values));
    }

    @Override
    public String encoded() {
      return "[" + element.encoded();
    }

    @Override
    public String toString() {
      return element + "[]";
    }
  }

  /** A wildcard. The bare one extends Object. */
  record Wildcard(boolean isSuper, GenericType bound) implements GenericType {
    static final Wildcard ANY = new Wildcard(false, OBJECT);

    @Override
    public GenericType with(Map<String, GenericType> values) {
      GenericType replaced = bound.with(values);
      if (replaced instanceof Wildcard inner) {
        return inner.isSuper == isSuper ? inner : ANY;
      }
      return new Wildcard(isSuper, replaced);
    }

    @Override
    public String encoded() {
      return equals(ANY) ? "*" : (isSuper ? "-" : "+") + bound.encoded();
    }

    @Override
    public String toString() {
      return equals(ANY) ? "?" : (isSuper ? "? super " : "? extends ") + bound;
    }
  }
}
