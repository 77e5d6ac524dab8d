package io.github.dgrun.internal.format.directives.discovery;

import io.github.dgrun.internal.config.profile.ForeignSuite;
import io.github.dgrun.internal.config.profile.SuiteLayout;
import io.github.dgrun.internal.format.directives.dialect.jtreg.Groups;
import io.github.dgrun.internal.format.directives.dialect.jtreg.Jtreg;
import io.github.dgrun.internal.format.directives.dialect.lit.Lit;
import java.nio.file.Path;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/** Which files of another tool's suite are its tests. */
final class ForeignTests {

  private final ForeignSuite suite;
  private final BiPredicate<String, Path> finder;

  ForeignTests(ForeignSuite suite, SuiteLayout layout) {
    this.suite = suite;
    Predicate<Path> ofJtreg = Jtreg.finder(suite.top());
    finder = isJtreg() ? (name, file) -> ofJtreg.test(file) : Lit.finder(suite, layout);
  }

  private boolean isJtreg() {
    return suite.kind() == ForeignSuite.Kind.JTREG;
  }

  boolean isTest(String name, Path file) {
    return finder.test(name, file);
  }

  /** Such a file is the other tool's {@code dgrun.toml}. */
  boolean isConfiguration(Path file) {
    return file.toFile().getName().matches("TEST\\.(ROOT|properties|groups)|lit\\.(\\w+\\.)?cfg.*");
  }

  /** Whether a source that is no test was probably meant as one. */
  boolean isNearMiss(Path source) {
    return switch (suite.kind()) {
      case JTREG -> Lookalikes.hasActionTag(source);
      case LIT -> false;
      case LIBCXX -> Lookalikes.hasMain(source);
    };
  }

  /** Why the other files are none. */
  String rule() {
    return switch (suite.kind()) {
      case JTREG -> "no @test";
      case LIT -> "no RUN: line, or in Inputs";
      case LIBCXX -> "not named as a test is";
    };
  }

  Predicate<Path> group(String name) {
    return isJtreg() ? new Groups(suite.top()).named(name) : file -> false;
  }
}
