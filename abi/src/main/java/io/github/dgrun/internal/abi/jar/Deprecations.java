package io.github.dgrun.internal.abi.jar;

import io.github.dgrun.internal.abi.finding.AbiFinding;
import io.github.dgrun.internal.abi.finding.ChangeRule;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Tells whether the baseline had warned its clients of what a finding takes away. */
record Deprecations(Api.View baseline, Hierarchy classes) {
  static final String ANNOTATION = "java.lang.Deprecated";

  boolean cover(AbiFinding finding) {
    String subject = finding.subject();
    if (finding.rule() == ChangeRule.PACKAGE_NOT_EXPORTED) {
      return baseline.classes().values().stream()
          .filter(type -> type.isVisible() && type.packageName().equals(subject))
          .allMatch(type -> isDeprecated(type.name()));
    } else if (finding.rule() == ChangeRule.SUPERTYPE_REMOVED) {
      return Stream.of(subject.split(" extends ", 2)).anyMatch(this::isDeprecated);
    }
    return isMarked(annotationsOn(subject));
  }

  /** Those of a class or a member, and of all that is around it. */
  Set<String> annotationsOn(String subject) {
    String[] parts = subject.split("[# ]", 2);
    Set<String> names = new TreeSet<>(annotationsOf(parts[0]));
    if (parts.length > 1) {
      for (Hierarchy.Resolved found : classes.members(parts[0]).values()) {
        if (parts[1].startsWith(found.member().name())
            && found.member().signature().equals(parts[1])) {
          names.addAll(found.member().annotations());
          names.addAll(annotationsOf(found.owner().name()));
        }
      }
    }
    return names;
  }

  private boolean isDeprecated(String name) {
    return isMarked(annotationsOf(name));
  }

  /** A class has the annotations of the classes and the package around it. */
  private List<String> annotationsOf(String name) {
    ClassInfo type = classes.find(name);
    return type == null ? List.of() : type.annotations();
  }

  private static boolean isMarked(Collection<String> annotations) {
    return annotations.contains(ANNOTATION) || annotations.contains("kotlin.Deprecated");
  }
}
