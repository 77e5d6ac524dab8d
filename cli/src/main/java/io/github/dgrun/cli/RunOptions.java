package io.github.dgrun.cli;

import io.github.dgrun.internal.base.Lists;
import io.github.dgrun.internal.base.ShellWords;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.suite.Selection;
import io.github.dgrun.internal.suite.TestFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;

/** The flags of every goal that builds tests: which ones, how many at once, and how loudly. */
final class RunOptions {
  /**
   * Flags that choose among tests or rewrite files, which a command that names one test must not
   * repeat.
   */
  private static final Set<String> CHOOSING =
      Set.of(
          "--files",
          "--include",
          "--exclude",
          "--shard",
          "--timings",
          "--slurm",
          "--slurm-options",
          "--rerun-failed",
          "--update-known-failures",
          "--bless");

  @Parameters(
      paramLabel = "PATTERN",
      description = "A file, a folder or a glob, relative to the suite.")
  List<String> patterns = new ArrayList<>();

  @Option(
      names = "--files",
      paramLabel = "LIST",
      description = "Take the tests that this file lists.")
  @Nullable Path list;

  @Option(
      names = "--include",
      paramLabel = "GLOB",
      description = "Take only tests that match. Repeatable.")
  List<String> includes = new ArrayList<>();

  @Option(
      names = "--exclude",
      paramLabel = "GLOB",
      description = "Leave out tests that match. Repeatable.")
  List<String> excludes = new ArrayList<>();

  @Option(
      names = {"-j", "--jobs"},
      paramLabel = "N",
      description = "How many tests at once. Default: one for each core.")
  int jobs = Runtime.getRuntime().availableProcessors();

  @Option(
      names = {"-v", "--verbose"},
      description = "Show every result and probe; twice, every command too.")
  boolean[] verbose = new boolean[0];

  Selection selection(TestFile.Kind kind) {
    return new Selection(kind, patterns, list, includes, excludes);
  }

  Frontend frontend(Terminal terminal, ParseResult arguments) {
    List<String> words =
        new ArrayList<>(
            List.of(System.getProperty("dgrun.launcher", "dgrun"), arguments.commandSpec().name()));
    for (OptionSpec option : arguments.matchedOptionsSet()) {
      if (CHOOSING.contains(option.longestName())) {
        continue;
      }
      if (option.arity().max() == 0) {
        words.add(option.longestName());
      } else {
        option
            .originalStringValues()
            .forEach(value -> words.add(option.longestName() + "=" + value));
      }
    }
    return new Frontend(
        terminal,
        verbose.length,
        test ->
            ShellWords.join(
                Lists.concat(
                    words,
                    List.of(test.name().startsWith("-") ? "./" + test.name() : test.name()))));
  }
}
