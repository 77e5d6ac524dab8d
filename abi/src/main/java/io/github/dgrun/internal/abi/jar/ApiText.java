package io.github.dgrun.internal.abi.jar;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_BRIDGE;
import static org.objectweb.asm.Opcodes.ACC_ENUM;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ACC_VARARGS;

import io.github.dgrun.internal.abi.finding.BaselineText;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.objectweb.asm.Type;

/**
 * Writes a jar's text baseline. Each line stands alone, so the file sorts and merges:
 *
 * <pre>
 * a.Shape public abstract class implements java.lang.Comparable
 * a.Shape#SIDES public static final int = 4
 * a.Shape#area(int) public abstract double
 * a.Shape#area(int) [11] public double
 * </pre>
 *
 * A class that differs from some Java release on is listed again in whole, marked with that
 * release.
 */
final class ApiText {
  /** The words for flags, in the order written. */
  static final List<Map.Entry<String, Integer>> MODIFIERS =
      List.of(
          Map.entry("static", ACC_STATIC),
          Map.entry("final", ACC_FINAL),
          Map.entry("abstract", ACC_ABSTRACT),
          Map.entry("bridge", ACC_BRIDGE),
          Map.entry("enum", ACC_ENUM),
          Map.entry("varargs", ACC_VARARGS),
          Map.entry("synthetic", ACC_SYNTHETIC));

  /** The first format that can hold what only the compiler needs. */
  static final int SOURCE_FORMAT = 3;

  /** The first that has what reflection finds. It has the rest only with a {@link #SOURCE_MARK}. */
  static final int REFLECTION_FORMAT = 4;

  /** The first that leaves out what Kotlin hides, and that can have serialized forms. */
  static final int KOTLIN_AND_SERIAL_FORMAT = 5;

  static final String SOURCE_MARK = "@source";

  private ApiText() {}

  static String write(Api api, List<String> serialLines) {
    NavigableSet<String> lines = new TreeSet<>(serialLines);
    lines.add(
        "@class-version " + api.version().major() + (api.version().preview() ? " preview" : ""));
    Map<String, Set<String>> previous = Map.of();
    for (Map.Entry<Integer, Api.View> release : api.releases().entrySet()) {
      String mark = release.getKey() == Jar.BASE_RELEASE ? " " : " [" + release.getKey() + "] ";
      Map<String, Set<String>> current = entries(release.getValue());
      for (Map.Entry<String, Set<String>> entry : current.entrySet()) {
        if (!entry.getValue().equals(previous.get(entry.getKey()))) {
          entry.getValue().forEach(line -> lines.add(marked(line, mark)));
        }
      }
      for (String gone : previous.keySet()) {
        if (!current.containsKey(gone)) {
          lines.add(gone + mark + "absent");
        }
      }
      previous = current;
    }
    boolean needsFormat5 =
        !serialLines.isEmpty()
            || api.classes()
                .anyMatch(type -> type.annotations().contains(KotlinVisibility.METADATA));
    if (needsFormat5 || api.hasAnnotations()) {
      if (api.detail() == Api.Detail.COMPILER) {
        lines.add(SOURCE_MARK);
      }
      return BaselineText.frame(
          JarCheck.KIND, needsFormat5 ? KOTLIN_AND_SERIAL_FORMAT : REFLECTION_FORMAT, lines);
    } else if (api.detail() == Api.Detail.COMPILER) {
      return BaselineText.frame(JarCheck.KIND, SOURCE_FORMAT, lines);
    }
    boolean needsFormat2 =
        api.classes()
            .anyMatch(
                type ->
                    type.is(ClassInfo.DEPENDENCY)
                        || type.members().stream().anyMatch(Member::isNamedLikeCompilersOwn));
    return BaselineText.frame(JarCheck.KIND, needsFormat2 ? 2 : 1, lines);
  }

  private static String marked(String line, String mark) {
    int blank = line.indexOf(' ');
    return line.substring(0, blank) + mark + line.substring(blank + 1);
  }

  private static Map<String, Set<String>> entries(Api.View view) {
    Map<String, Set<String>> entries = new HashMap<>();
    view.module()
        .ifPresent(
            module ->
                entries.put(
                    "@module",
                    Set.of(
                        "@module "
                            + Escapes.name(module)
                            + list("transitive", view.transitive()))));
    for (ClassInfo type : view.classes().values()) {
      String name = Escapes.name(type.name());
      Set<String> lines = new HashSet<>(Set.of(name + " " + declaration(type)));
      type.members().forEach(member -> lines.add(name + "#" + declaration(member)));
      entries.put(name, lines);
    }
    return entries;
  }

  private static String declaration(ClassInfo type) {
    boolean isClass = type.kind().equals("class");
    return (type.is(ClassInfo.DEPENDENCY) ? "dependency " : "")
        + ClassInfo.visibility(type.access())
        + (isClass ? modifiers(type.access()) : "")
        + (type.permits().isPresent() ? " sealed " : " ")
        + type.kind()
        + (type.superclass().equals(ClassInfo.OBJECT) || type.superclass().isEmpty()
            ? ""
            : list("extends", List.of(type.superclass())))
        + list("implements", type.interfaces())
        + list("permits", type.permits().orElse(List.of()))
        + list("components", type.components())
        + type.targets().map(places -> " targets (" + String.join(",", places) + ")").orElse("")
        + generic(type.generics())
        + list("reflects", type.reflected())
        + annotations(type.annotations());
  }

  private static String declaration(Member member) {
    String parameters =
        member.isMethod()
            ? Arrays.stream(Type.getArgumentTypes(member.descriptor()))
                .map(type -> Escapes.name(type.getClassName()))
                .collect(Collectors.joining(",", "(", ")"))
            : "";
    return Escapes.name(member.name())
        + parameters
        + " "
        + member.visibility()
        + modifiers(member.access())
        + " "
        + Escapes.name(member.type())
        + list("throws", member.exceptions())
        + generic(member.generics())
        + list("reflects", member.reflected())
        + annotations(member.annotations())
        + (member.constant().isEmpty() ? "" : " = " + member.constant());
  }

  private static String generic(String signature) {
    return signature.isEmpty() ? "" : " generic " + Escapes.signature(signature);
  }

  private static String modifiers(int access) {
    StringBuilder words = new StringBuilder();
    for (Map.Entry<String, Integer> modifier : MODIFIERS) {
      if ((access & modifier.getValue()) != 0) {
        words.append(' ').append(modifier.getKey());
      }
    }
    return words.toString();
  }

  private static String list(String keyword, Collection<String> names) {
    return names.isEmpty()
        ? ""
        : " " + keyword + " " + names.stream().map(Escapes::name).collect(Collectors.joining(","));
  }

  private static String annotations(List<String> names) {
    return names.stream()
        .sorted()
        .map(name -> " @" + Escapes.name(name))
        .collect(Collectors.joining());
  }
}
