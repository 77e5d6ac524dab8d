package io.github.dgrun.internal.abi.jar;

import io.github.dgrun.internal.abi.finding.AbiFinding;
import io.github.dgrun.internal.abi.finding.ChangeRule;
import java.util.List;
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
    String[] parts = subject.split("#", 2);
    if (isDeprecated(parts[0]) || parts.length == 1) {
      return isDeprecated(parts[0]);
    }
    return classes.members(parts[0]).values().stream()
        .filter(found -> parts[1].startsWith(found.member().name()))
        .filter(found -> found.member().signature().equals(parts[1]))
        .anyMatch(
            found -> isMarked(found.member().annotations()) || isDeprecated(found.owner().name()));
  }

  /** A class has the annotations of the classes and the package around it. */
  private boolean isDeprecated(String name) {
    ClassInfo type = classes.find(name);
    return type != null && isMarked(type.annotations());
  }

  private static boolean isMarked(List<String> annotations) {
    return annotations.contains(ANNOTATION) || annotations.contains("kotlin.Deprecated");
  }
}
