package io.github.dgrun.internal.abi.jar;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_ANNOTATION;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;

import io.github.dgrun.internal.abi.finding.AbiFinding;
import io.github.dgrun.internal.abi.finding.ChangeRule;
import io.github.dgrun.internal.abi.jar.GenericType.Named;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Changes to a class with which its clients link, but no longer compile. */
final class SourceRules {
  private static final String REPEATABLE = "java.lang.annotation.Repeatable";

  /** Where an annotation with no {@code @Target} may stand. */
  private static final List<String> DECLARATIONS =
      List.of(
          "TYPE",
          "FIELD",
          "METHOD",
          "PARAMETER",
          "CONSTRUCTOR",
          "LOCAL_VARIABLE",
          "PACKAGE",
          "MODULE",
          "TYPE_PARAMETER",
          "RECORD_COMPONENT");

  private final Hierarchy before;
  private final Hierarchy after;
  private final MemberRules memberRules;
  private final List<AbiFinding> findings;

  SourceRules(
      Hierarchy before, Hierarchy after, MemberRules memberRules, List<AbiFinding> findings) {
    this.before = before;
    this.after = after;
    this.memberRules = memberRules;
    this.findings = findings;
  }

  /** Whether a finding that is only a risk to the linker stops the compiler. */
  static boolean stopsCompiling(AbiFinding finding) {
    return switch (finding.rule()) {
      case ABSTRACT_METHOD_ADDED,
          ANNOTATION_ELEMENT_REQUIRED,
          CLASS_MADE_PROTECTED,
          CONSTANT_REMOVED,
          DEFAULT_METHOD_CLASH,
          ENUM_CONSTANT_ADDED,
          PERMITTED_SUBTYPE_ADDED ->
          true;
      // A constant whose type changed is given with its type, and not as a bare literal.
      case CONSTANT_CHANGED ->
          finding.after().equals(AbiFinding.NOT_A_CONSTANT)
              || finding.after().matches("[a-z][\\w.]* .*");
      // Patterns bind by place, so the names do not matter.
      case RECORD_COMPONENTS_CHANGED ->
          !finding
              .before()
              .replaceAll("[^( ]+:", "")
              .equals(finding.after().replaceAll("[^( ]+:", ""));
      default -> false;
    };
  }

  void compare(ClassInfo old, ClassInfo now) {
    String name = old.name();
    if (old.is(ACC_ANNOTATION) && now.is(ACC_ANNOTATION)) {
      compareAnnotations(old, now);
    }
    List<Signature.Parameter> was = before.generics().variables(name);
    List<Signature.Parameter> is = after.generics().variables(name);
    Map<String, GenericType> oldNames = oldNames(name);
    Subtyping types =
        new Subtyping(before.generics(), after.generics(), before.generics().scope(name));
    // A class that took no parameters lives on as a raw type.
    boolean raw = was.isEmpty() && !is.isEmpty();
    if (!raw && (was.size() != is.size() || !types.satisfy(is, oldNames))) {
      findings.add(
          AbiFinding.of(
              ChangeRule.TYPE_PARAMETERS_CHANGED,
              name,
              GenericType.listed(was, "<", ">"),
              is.isEmpty() ? "none" : GenericType.listed(is, "<", ">")));
      if (was.size() != is.size()) {
        return;
      }
    }
    boolean supertypeChanged = !raw && compareSupertypes(old, oldNames, types);
    SourceMemberRules members =
        new SourceMemberRules(before, after, memberRules, old, oldNames, raw);
    members.compare(supertypeChanged);
    if (old.is(ACC_INTERFACE) && !old.is(ACC_ANNOTATION) && old.isExtensible()) {
      compareLambdas(name);
    }
  }

  /** From the variables of the class, and of those around it, to what old clients know them as. */
  private Map<String, GenericType> oldNames(String name) {
    Map<String, GenericType> names = new HashMap<>();
    for (String level : after.generics().nest(name)) {
      List<Signature.Parameter> was = before.generics().variables(level);
      List<Signature.Parameter> is = after.generics().variables(level);
      if (was.size() == is.size()) {
        names.putAll(Signature.byPosition(is, was));
      } else {
        is.forEach(variable -> names.put(variable.name(), variable.bounds().get(0)));
      }
    }
    return names;
  }

  private boolean compareSupertypes(
      ClassInfo old, Map<String, GenericType> oldNames, Subtyping types) {
    int earlier = findings.size();
    for (String supertype : old.supertypes()) {
      Named was = before.generics().supertype(old.name(), supertype);
      Named is = after.generics().supertype(old.name(), supertype);
      // Of a supertype that has only now become generic, the members tell.
      if (was != null
          && is != null
          && (!was.arguments().isEmpty() || before.generics().isRaw(was))
          && !types.serves(is.with(oldNames), was)) {
        findings.add(
            AbiFinding.of(
                ChangeRule.GENERIC_TYPE_CHANGED,
                old.name() + " extends " + supertype,
                was.toString(),
                is.toString()));
      }
    }
    return findings.size() > earlier;
  }

  private void compareLambdas(String name) {
    if (abstractMethods(before, name) == 1 && abstractMethods(after, name) == 0) {
      findings.add(AbiFinding.of(ChangeRule.NO_LONGER_FUNCTIONAL, name));
    }
  }

  /** Two that differ only as a generic method does from its specialization are one. */
  private static long abstractMethods(Hierarchy classes, String name) {
    return classes.members(name).values().stream()
        .filter(found -> found.member().is(ACC_ABSTRACT))
        .filter(found -> !classes.members(ClassInfo.OBJECT).containsKey(found.member().key()))
        .map(found -> found.member().name() + classes.generics().member(name, found).types())
        .distinct()
        .count();
  }

  private void compareAnnotations(ClassInfo old, ClassInfo now) {
    Set<String> lost = places(old);
    lost.removeAll(places(now));
    if (!lost.isEmpty()) {
      findings.add(
          AbiFinding.of(
              ChangeRule.ANNOTATION_TARGET_REMOVED, old.name(), String.join(", ", lost), ""));
    }
    if (old.annotations().contains(REPEATABLE) && !now.annotations().contains(REPEATABLE)) {
      // A class has the annotations of the one around it too.
      ClassInfo outer = after.find(now.outer());
      if (outer == null || !outer.annotations().contains(REPEATABLE)) {
        findings.add(AbiFinding.of(ChangeRule.NO_LONGER_REPEATABLE, old.name()));
      }
    }
  }

  private static Set<String> places(ClassInfo annotation) {
    Set<String> places = new TreeSet<>(annotation.targets().orElse(DECLARATIONS));
    if (places.contains("TYPE_USE")) {
      places.addAll(List.of("TYPE", "TYPE_PARAMETER"));
    }
    if (places.contains("TYPE")) {
      places.add("ANNOTATION_TYPE");
    }
    return places;
  }
}
