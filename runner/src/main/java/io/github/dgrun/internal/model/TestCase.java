package io.github.dgrun.internal.model;

import java.nio.file.Path;
import java.util.List;

/**
 * One run of one file. It is the key for plans, results, the cache and the history. Shards, reruns
 * and known failures take whole files or whole passes, and so use that part of it.
 *
 * @param standard the flags that choose its standard; none where the harness leaves that alone, and
 *     in the report that joins a file's runs at several standards
 * @param caseName from {@code dg-case}; empty for a whole file
 */
public record TestCase(TestFile file, Pass pass, List<String> standard, String caseName) {
  public TestCase(TestFile file, Pass pass, List<String> standard) {
    this(file, pass, standard, "");
  }

  public TestCase(TestFile file, Pass pass) {
    this(file, pass, List.of());
  }

  /** For a result that is read back, or that is of no file in a suite. */
  public static TestCase of(String name, Path path, String pass) {
    return new TestCase(new TestFile(name, path, TestFile.Kind.NORMAL), Pass.named(pass));
  }

  /** The file's path inside the suite. */
  public String name() {
    return file.name();
  }

  public TestCase at(List<String> otherStandard) {
    return new TestCase(file, pass, otherStandard, caseName);
  }

  public TestCase inCase(String name) {
    return new TestCase(file, pass, standard, name);
  }

  /** How its results begin: the file's name, and any case's. */
  public String label() {
    return caseName.isEmpty() ? name() : name() + " [" + caseName + "]";
  }

  /** The case that one of the file's results is of; empty if none. */
  public String caseOf(Result result) {
    String start = name() + " [";
    int end = result.name().indexOf(']', start.length());
    return file.driver().isEmpty() && result.name().startsWith(start) && end > 0
        ? result.name().substring(start.length(), end)
        : "";
  }

  /** The same file in the same pass, in whichever cases and standards. */
  public TestCase wholeFile() {
    return new TestCase(file, pass);
  }

  public TestCase withoutPermutation() {
    return new TestCase(file, pass.permuted(List.of()), standard, caseName);
  }
}
