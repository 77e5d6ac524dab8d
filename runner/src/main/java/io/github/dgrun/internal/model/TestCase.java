package io.github.dgrun.internal.model;

import java.nio.file.Path;
import java.util.List;

/**
 * One run of one file. It is the key for plans, results, the cache and the history. Shards, reruns
 * and known failures take whole files or whole passes, and so use that part of it.
 *
 * @param standard the flags that choose its standard; none where the harness leaves that alone, and
 *     in the report that joins a file's runs at several standards
 */
public record TestCase(TestFile file, Pass pass, List<String> standard) {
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
    return new TestCase(file, pass, otherStandard);
  }

  /** The same file in the same pass, at whichever standards. */
  public TestCase wholeFile() {
    return at(List.of());
  }

  public TestCase withoutPermutation() {
    return new TestCase(file, pass.permuted(List.of()), standard);
  }
}
