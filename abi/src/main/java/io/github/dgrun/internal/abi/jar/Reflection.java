package io.github.dgrun.internal.abi.jar;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;

/**
 * The annotations that reflection finds on a class or a member, as the entries that a baseline
 * holds:
 *
 * <pre>
 * a.Audited                              on the thing itself
 * a.Audited/1                            on its first parameter
 * a.Audited/package                      on its package
 * java.lang.annotation.Retention:RUNTIME with a value that decides what reflection finds
 * </pre>
 */
final class Reflection {
  static final String PACKAGE = "/package";
  static final String RETENTION = "java.lang.annotation.Retention:";
  private static final String META = "java.lang.annotation.";
  private static final String INHERITED = META + "Inherited";

  /** They speak to compilers and to readers. */
  private static final Set<String> FOR_THE_COMPILER =
      Set.of(
          Deprecations.ANNOTATION,
          "java.lang.FunctionalInterface",
          "java.lang.SafeVarargs",
          META + "Documented",
          META + "Target");

  private Reflection() {}

  static boolean isLookedFor(String annotation) {
    return !FOR_THE_COMPILER.contains(annotation);
  }

  /** From the annotations that a class file marks as visible at run time. */
  static List<String> entries(
      @Nullable List<AnnotationNode> own, List<List<AnnotationNode>> parameters) {
    if (own == null && parameters.isEmpty()) {
      return List.of();
    }
    Set<String> entries = new TreeSet<>();
    add(own, "", entries);
    for (int i = 0; i < parameters.size(); i++) {
      add(parameters.get(i), "/" + (i + 1), entries);
    }
    return List.copyOf(entries);
  }

  private static void add(@Nullable List<AnnotationNode> nodes, String place, Set<String> entries) {
    for (AnnotationNode node : ClassParser.orNone(nodes)) {
      String name = Type.getType(node.desc).getClassName();
      if (isLookedFor(name)) {
        entries.add(name + (name.startsWith(META) ? value(node) : "") + place);
      }
    }
  }

  private static String value(AnnotationNode node) {
    Object value = node.values == null ? null : node.values.get(1);
    // ASM gives an enum constant as its type and its name.
    if (value instanceof String[] constant) {
      return ":" + constant[1];
    }
    return value instanceof Type type ? ":" + type.getClassName() : "";
  }

  /** A class's own entries, those that it inherits, and its package's. */
  static List<String> on(Hierarchy classes, ClassInfo type) {
    Set<String> entries = new TreeSet<>(type.reflected());
    for (ClassInfo above = classes.find(type.superclass());
        above != null;
        above = classes.find(above.superclass())) {
      for (String entry : above.reflected()) {
        ClassInfo annotation = classes.find(entry);
        if (annotation != null && isInherited(annotation)) {
          entries.add(entry);
        }
      }
    }
    ClassInfo packageInfo = classes.own(type.packageName() + ".package-info");
    if (packageInfo != null) {
      packageInfo.reflected().forEach(entry -> entries.add(entry + PACKAGE));
    }
    return List.copyOf(entries);
  }

  static boolean isInherited(ClassInfo annotation) {
    return annotation.reflected().contains(INHERITED);
  }

  /** The name of an entry's annotation. */
  static String annotation(String entry) {
    return entry.replaceFirst("[:/].*", "");
  }

  /** Whether it only says how another annotation is found. */
  static boolean isMeta(String entry) {
    return entry.startsWith(META);
  }

  /** An annotation's retention policy. */
  static String retention(ClassInfo annotation) {
    return annotation.reflected().stream()
        .filter(entry -> entry.startsWith(RETENTION))
        .map(entry -> entry.substring(RETENTION.length()))
        .findFirst()
        .orElse("CLASS");
  }
}
