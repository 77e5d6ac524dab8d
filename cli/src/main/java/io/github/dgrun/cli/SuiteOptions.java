package io.github.dgrun.cli;

import io.github.dgrun.internal.run.SuiteSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where a suite and its reports are. */
final class SuiteOptions {
  static final String OUTPUT_HELP =
      "Where reports go. Default: target/dgrun-reports beside a pom.xml, else dgrun-reports.";

  private static final Path MAVEN_SUITE = Path.of("src", "test", "dg");

  @Option(
      names = "--srcdir",
      paramLabel = "DIR",
      description = "The suite. Default: src/test/dg if it exists, else the current folder.")
  @Nullable Path root;

  @Option(names = "--outdir", paramLabel = "DIR", description = OUTPUT_HELP)
  @Nullable Path output;

  @Option(
      names = "--tool",
      paramLabel = "PROFILE",
      description = "The built-in profile. Default: the one that dgrun.toml extends, else dgrun.")
  @Nullable String profile;

  static Path defaultOutput() {
    return Path.of(Files.exists(Path.of("pom.xml")) ? "target" : "", "dgrun-reports");
  }

  SuiteSettings settings() {
    Path defaultRoot = Files.isDirectory(MAVEN_SUITE) ? MAVEN_SUITE : Path.of("");
    return new SuiteSettings(
        root == null ? defaultRoot : root, output == null ? defaultOutput() : output, profile);
  }
}
