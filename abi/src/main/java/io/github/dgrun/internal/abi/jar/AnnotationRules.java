package io.github.dgrun.internal.abi.jar;

import static org.objectweb.asm.Opcodes.ACC_ANNOTATION;
import static org.objectweb.asm.Opcodes.ACC_BRIDGE;

import io.github.dgrun.internal.abi.finding.AbiFinding;
import io.github.dgrun.internal.abi.finding.ChangeRule;
import java.util.ArrayList;
import java.util.List;

/** The rules for annotations that reflection no longer finds. */
record AnnotationRules(Hierarchy before, Hierarchy after, MemberRules memberRules) {
  private static final String RUNTIME = "RUNTIME";
  private static final List<String> POLICIES = List.of("SOURCE", "CLASS", RUNTIME);

  List<AbiFinding> compare(ClassInfo old, ClassInfo now) {
    List<AbiFinding> findings = new ArrayList<>();
    if (isLowered(old.name())) {
      findings.add(
          AbiFinding.of(
              ChangeRule.RETENTION_LOWERED,
              old.name(),
              Reflection.retention(old),
              Reflection.retention(now)));
    }
    boolean staysVisible =
        Reflection.retention(old).equals(RUNTIME) && Reflection.retention(now).equals(RUNTIME);
    for (String entry : lostBy(old, now)) {
      boolean counts =
          !Reflection.isMeta(entry) || (staysVisible && !entry.startsWith(Reflection.RETENTION));
      if (entry.endsWith(Reflection.PACKAGE)) {
        findings.add(removed(old.packageName(), entry.replace(Reflection.PACKAGE, "")));
      } else if (counts && !isLostAbove(old, entry)) {
        findings.add(removed(old.name(), entry));
      }
    }
    for (Member member : old.members()) {
      Hierarchy.Resolved found = after.members(now.name()).get(member.key());
      // A bridge has copies of the annotations of the method that it calls.
      if (found != null
          && !member.reflected().isEmpty()
          && !member.is(ACC_BRIDGE)
          && memberRules.isUsable(member, old, old.isExtensible())) {
        for (String entry : lost(member.reflected(), found.member().reflected())) {
          findings.add(removed(old.name() + "#" + member.signature(), entry));
        }
      }
    }
    return findings;
  }

  private List<String> lostBy(ClassInfo old, ClassInfo now) {
    return old.reflected().isEmpty() ? List.of() : lost(old.reflected(), Reflection.on(after, now));
  }

  /** An annotation whose retention fell is one finding, not one for each use. */
  private List<String> lost(List<String> was, List<String> is) {
    return was.stream()
        .filter(entry -> !is.contains(entry) && !isLowered(Reflection.annotation(entry)))
        .toList();
  }

  /** Whether the class only inherited it from one that has the finding. */
  private boolean isLostAbove(ClassInfo old, String entry) {
    ClassInfo annotation = before.find(entry);
    ClassInfo was = before.own(old.superclass());
    ClassInfo is = after.find(old.superclass());
    return annotation != null
        && Reflection.isInherited(annotation)
        && was != null
        && is != null
        && lostBy(was, is).contains(entry);
  }

  private boolean isLowered(String annotation) {
    ClassInfo was = before.own(annotation);
    ClassInfo is = after.find(annotation);
    return was != null
        && is != null
        && was.is(ACC_ANNOTATION)
        && is.is(ACC_ANNOTATION)
        && POLICIES.indexOf(Reflection.retention(is)) < POLICIES.indexOf(Reflection.retention(was));
  }

  private static AbiFinding removed(String subject, String entry) {
    String parameter = entry.contains("/") ? entry.replaceFirst(".*/", " on parameter ") : "";
    return AbiFinding.of(
        ChangeRule.ANNOTATION_REMOVED, subject + " @" + Reflection.annotation(entry) + parameter);
  }
}
