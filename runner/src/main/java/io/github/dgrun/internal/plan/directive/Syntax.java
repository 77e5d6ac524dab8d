package io.github.dgrun.internal.plan.directive;

/** How a language writes its comments and literals. */
public enum Syntax {
  /** C and C++. */
  C,
  JAVA;

  public static Syntax of(String fileName) {
    return fileName.endsWith(".java") ? JAVA : C;
  }
}
