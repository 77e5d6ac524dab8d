package io.github.dgrun.junit;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/**
 * A suite as dynamic tests, each of which links to its file.
 *
 * <pre>{@code
 * @TestFactory Stream<DynamicTest> suite() { return Dgrun.tests("src/test/dg"); }
 * }</pre>
 *
 * <p>Java tests have the class path of the calling JVM. The system properties {@code dgrun.outdir},
 * {@code dgrun.jdk}, {@code dgrun.plain}, {@code dgrun.jobs} and those for flags and paths mean
 * what they do in Maven.
 */
public final class Dgrun {
  private Dgrun() {}

  /**
   * Runs the suite, and returns a test for each file's outcome. If the run cannot be made, or no
   * test in it runs, this throws.
   *
   * @param suite its folder, relative to the working folder
   * @param patterns files, folders or globs inside the suite; without any, every test is run
   */
  public static Stream<DynamicTest> tests(String suite, String... patterns) {
    return new SuiteRun(Path.of(suite), List.of(patterns), System.getProperties()).tests();
  }
}
