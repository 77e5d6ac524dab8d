package io.github.dgrun.internal.abi.jar;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PROTECTED;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_RECORD;

import io.github.dgrun.internal.abi.finding.AbiFinding;
import io.github.dgrun.internal.abi.finding.Caveat;
import io.github.dgrun.internal.abi.finding.ChangeRule;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The rules for modules and classes, as one Java release sees them. */
final class ClassRules {
  private final Api.View baseline;
  private final Hierarchy before;
  private final Hierarchy after;
  private final Optional<ModuleInfo> module;
  private final ExternalClasses dependencies;
  private final ReachableClasses surface;
  private final Set<String> offered;
  private final Set<String> packages = new HashSet<>();
  private final MemberRules memberRules;
  private final Optional<SourceRules> sourceRules;
  private final List<AbiFinding> findings = new ArrayList<>();

  ClassRules(
      Api.View baseline,
      Jar jar,
      int release,
      Exclusions exclusions,
      ExternalClasses dependencies,
      Api.Detail detail) {
    this.baseline = baseline;
    before = new Hierarchy(baseline.classes()::get, dependencies);
    after = new Hierarchy(name -> jar.find(name, release), dependencies);
    module = jar.module(release);
    this.dependencies = dependencies;
    surface = new ReachableClasses(after, jar.publicClasses(release), module, exclusions);
    offered = surface.usable();
    offered.forEach(name -> packages.add(ClassInfo.packageOf(name)));
    memberRules = new MemberRules(before, after, exclusions, findings);
    sourceRules =
        detail == Api.Detail.COMPILER
            ? Optional.of(new SourceRules(before, after, memberRules, findings))
            : Optional.empty();
  }

  List<AbiFinding> compare() {
    compareModules();
    for (String name : ReachableClasses.supertypesFirst(before, baseline.classes().keySet())) {
      ClassInfo old = before.own(name);
      if (old != null && old.isVisible()) {
        lookFor(old);
      } else if (old != null && after.find(name) != null) {
        compareSupertypes(name);
      }
    }
    memberRules.findClashes(baseline.classes().values());
    for (String name : offered) {
      ClassInfo old = before.own(name);
      if (old == null || !old.isVisible()) {
        findings.add(AbiFinding.of(ChangeRule.ADDED, name));
      }
    }
    Deprecations deprecations = new Deprecations(baseline, before);
    findings.replaceAll(
        finding ->
            finding.rule().isRemoval() && deprecations.cover(finding)
                ? finding.marked(AbiFinding.Mark.DEPRECATED)
                : finding);
    findings.replaceAll(
        finding ->
            finding.className().isEmpty()
                ? finding
                : finding.annotatedWith(deprecations.annotationsOn(finding.subject())));
    if (sourceRules.isPresent()) {
      findings.replaceAll(
          finding ->
              SourceRules.stopsCompiling(finding) || finding.rule() == ChangeRule.MADE_INTERNAL
                  ? finding.marked(AbiFinding.Mark.STOPS_COMPILING)
                  : finding);
    }
    return findings;
  }

  private void compareModules() {
    if (baseline.module().isEmpty()) {
      return;
    }
    String name = baseline.module().get();
    if (!baseline.module().equals(module.map(ModuleInfo::name))) {
      findings.add(
          AbiFinding.of(
              ChangeRule.MODULE_RENAMED,
              name,
              name,
              module.map(ModuleInfo::name).orElse("no name")));
    }
    for (String required : baseline.transitive()) {
      if (module.isPresent() && !module.get().transitive().contains(required)) {
        findings.add(AbiFinding.of(ChangeRule.TRANSITIVE_REQUIRES_REMOVED, required));
      }
    }
  }

  private void lookFor(ClassInfo old) {
    String name = old.name();
    ClassInfo now = after.find(name);
    if (now == null) {
      findings.add(AbiFinding.of(ChangeRule.CLASS_REMOVED, name));
    } else if (!now.isVisible()) {
      findings.add(
          AbiFinding.of(
              ChangeRule.ACCESS_NARROWED,
              name,
              ClassInfo.visibility(old.access()),
              ClassInfo.visibility(now.access())));
    } else if (old.is(ACC_INTERFACE) != now.is(ACC_INTERFACE)) {
      findings.add(AbiFinding.of(ChangeRule.CLASS_KIND_CHANGED, name, old.kind(), now.kind()));
    } else {
      if (after.own(name) == null) {
        findings.add(AbiFinding.of(ChangeRule.CLASS_REMOVED, name).but(Caveat.ON_CLASS_PATH));
      }
      if (module.isPresent()
          && module.get().hides(old.packageName())
          && !dependencies.exports(module.get().transitive(), old.packageName())) {
        findings.add(AbiFinding.of(ChangeRule.PACKAGE_NOT_EXPORTED, old.packageName()));
      }
      if (now.annotations().contains(KotlinVisibility.INTERNAL)) {
        findings.add(AbiFinding.of(ChangeRule.MADE_INTERNAL, name));
      }
      compareModifiers(old, now);
      compareSupertypes(name);
      // The baseline has no constructors for a class that clients cannot name.
      boolean unnamed =
          offered.contains(name) && !surface.isNameable(name) && !old.hasConstructor(~0);
      memberRules.compare(old, now, unnamed);
      if (baseline.knowsReflection()) {
        findings.addAll(new AnnotationRules(before, after, memberRules).compare(old, now));
      }
      sourceRules.ifPresent(rules -> rules.compare(old, now));
    }
  }

  private void compareModifiers(ClassInfo old, ClassInfo now) {
    String name = old.name();
    if (old.isExtensible() && now.is(ACC_FINAL)) {
      findings.add(AbiFinding.of(ChangeRule.CLASS_MADE_FINAL, name));
    }
    if (old.isExtensible() && now.permits().isPresent()) {
      findings.add(AbiFinding.of(ChangeRule.CLASS_MADE_SEALED, name));
    }
    if (!old.is(ACC_ABSTRACT) && now.is(ACC_ABSTRACT) && old.hasConstructor(ACC_PUBLIC)) {
      findings.add(AbiFinding.of(ChangeRule.CLASS_MADE_ABSTRACT, name));
    }
    if (old.is(ACC_PUBLIC) && now.is(ACC_PROTECTED)) {
      findings.add(AbiFinding.of(ChangeRule.CLASS_MADE_PROTECTED, name));
    }
    if (old.is(ACC_RECORD) && now.is(ACC_RECORD) && !old.components().equals(now.components())) {
      findings.add(
          AbiFinding.of(
              ChangeRule.RECORD_COMPONENTS_CHANGED,
              name,
              "(" + String.join(", ", old.components()) + ")",
              "(" + String.join(", ", now.components()) + ")"));
    }
    if (old.permits().isPresent()) {
      for (String subtype : now.permits().orElse(List.of())) {
        if (offered.contains(subtype) && !old.permits().get().contains(subtype)) {
          findings.add(
              AbiFinding.of(ChangeRule.PERMITTED_SUBTYPE_ADDED, name + " permits " + subtype));
        }
      }
    }
  }

  private void compareSupertypes(String name) {
    Set<String> was = before.ancestors(name);
    Set<String> is = after.ancestors(name);
    for (String lost : was) {
      if (!is.contains(lost)
          && !lost.equals(ClassInfo.OBJECT)
          && !isLostThroughAnother(name, lost)) {
        AbiFinding finding = AbiFinding.of(ChangeRule.SUPERTYPE_REMOVED, name + " extends " + lost);
        findings.add(
            after.hasAbsentSupertype(name) && after.own(lost) == null
                ? finding.but(Caveat.SUPERTYPE_ABSENT)
                : finding);
      }
    }
    for (String supertype : is) {
      if (after.find(supertype) == null) {
        boolean wasOutside = was.contains(supertype) && before.own(supertype) == null;
        boolean belongsHere = !wasOutside && packages.contains(ClassInfo.packageOf(supertype));
        AbiFinding finding =
            AbiFinding.of(
                belongsHere ? ChangeRule.SUPERTYPE_MISSING : ChangeRule.SUPERTYPE_UNKNOWN,
                supertype);
        // The baseline has its members, which cannot be checked without it.
        findings.add(
            !belongsHere && before.find(supertype) != null
                ? finding.but(Caveat.SUPERTYPE_ABSENT)
                : finding);
      } else if (!was.contains(supertype)
          && requireNonNull(after.find(name)).supertypes().contains(supertype)
          && (offered.contains(supertype) || after.own(supertype) == null)
          && !supertype.equals(ClassInfo.OBJECT)) {
        findings.add(AbiFinding.of(ChangeRule.ADDED, name + " extends " + supertype));
      }
    }
  }

  /** A class that loses List loses Collection too, and so do its subclasses: that is one change. */
  private boolean isLostThroughAnother(String name, String lost) {
    for (String between : before.ancestors(name)) {
      if (before.ancestors(between).contains(lost)
          && (!after.ancestors(name).contains(between)
              || before.own(between) != null
              || after.find(between) == null)) {
        return true;
      }
    }
    return false;
  }
}
