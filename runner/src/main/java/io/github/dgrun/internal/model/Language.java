package io.github.dgrun.internal.model;

/** The languages that tests are written in. */
public enum Language {
  C,
  CXX,
  JAVA;

  /** The language of a file; any ending that a profile includes and that is not listed is C++. */
  public static Language of(String name) {
    if (name.endsWith(".java")) {
      return JAVA;
    }
    return name.endsWith(".c") ? C : CXX;
  }
}
