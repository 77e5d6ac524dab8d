package io.github.dgrun.internal.model;

import java.util.Locale;

/** Another tool whose tests say in their comments what must happen. */
public enum ForeignTool {
  /** With libc++'s format, FileCheck and Clang's {@code -verify}. */
  LIT("lit"),
  JTREG("jtreg"),
  ERROR_PRONE("Error Prone"),
  CHECKER_FRAMEWORK("the Checker Framework");

  private final String title;

  ForeignTool(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  /** Its name in {@code dgrun.toml}. */
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** In C and C++, {@code @test} is Doxygen's. */
  public boolean reads(Language language) {
    return this == LIT || language.equals(Language.JAVA);
  }
}
