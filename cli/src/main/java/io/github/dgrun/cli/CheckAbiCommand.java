package io.github.dgrun.cli;

import io.github.dgrun.internal.abi.AbiGoal;
import io.github.dgrun.internal.abi.AbiSettings;
import io.github.dgrun.internal.abi.jar.Exclusions;
import io.github.dgrun.internal.base.CannotRunException;
import io.github.dgrun.internal.base.Lists;
import io.github.dgrun.internal.base.ShellWords;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.result.Outcome;
import io.github.dgrun.internal.run.SuiteSettings;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** {@code dgrun check-abi}. */
@CommandLine.Command(
    name = "check-abi",
    description = "Compares a shared library's or a jar's binary interface with a baseline.")
final class CheckAbiCommand implements Goal {
  @Option(
      names = "--library",
      paramLabel = "FILE",
      required = true,
      description = "The ELF shared library or the jar.")
  Path library = Path.of("");

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      required = true,
      description = "A text baseline, the older library, or a release's GROUP:ARTIFACT:VERSION.")
  String baseline = "";

  @Option(names = "--update", description = "Write the text baseline, and compare nothing.")
  boolean update;

  @Option(
      names = "--accepted",
      paramLabel = "FILE",
      description = "Breaks to accept, each with its reason.")
  @Nullable Path accepted;

  @Option(
      names = "--fail-on-risk",
      description = "Fail on changes that still link too, such as a changed constant.")
  boolean failOnRisk;

  @Option(
      names = "--abidiff",
      description = "ELF: have libabigail compare layouts, from debug information.")
  boolean abidiff;

  @Option(
      names = "--headers",
      paramLabel = "DIR",
      description =
          "ELF: the public headers; types that they keep opaque may change. Implies --abidiff. Repeatable.")
  List<Path> headers = new ArrayList<>();

  @Option(
      names = "--exclude-package",
      paramLabel = "GLOB",
      split = ",",
      description = "Jars: leave out a package and those below it. Repeatable.")
  List<String> excludedPackages = new ArrayList<>();

  @Option(
      names = "--exclude-annotation",
      paramLabel = "NAME",
      split = ",",
      description = "Jars: leave out what has this annotation. Repeatable.")
  List<String> excludedAnnotations = new ArrayList<>();

  @Option(
      names = "--classpath",
      paramLabel = "CP",
      description = "Jars: where supertypes from other libraries are.")
  String classpath = "";

  @Option(
      names = {"-v", "--verbose"},
      description = "Show every finding, however many.")
  boolean[] verbose = new boolean[0];

  @Mixin SuiteOptions suite;

  @Override
  public Outcome run(Terminal terminal, ParseResult arguments) {
    if (!Release.isNamedBy(baseline)) {
      return run(Path.of(baseline), terminal, arguments);
    } else if (update) {
      throw new CannotRunException(
          "only a text baseline can be updated, and " + baseline + " is a release");
    }
    try (Release release = Release.fetch(baseline)) {
      return run(release.jar(), terminal, arguments);
    }
  }

  private Outcome run(Path baselineFile, Terminal terminal, ParseResult arguments) {
    SuiteSettings place = suite.settings();
    Path output = suite.output == null ? place.output().resolve(AbiGoal.SUBFOLDER) : place.output();
    List<Path> dependencies =
        Stream.of(classpath.split(File.pathSeparator))
            .filter(entry -> !entry.isEmpty())
            .map(Path::of)
            .toList();
    String again =
        ShellWords.join(
            Lists.concat(
                List.of(System.getProperty("dgrun.launcher", "dgrun")), arguments.originalArgs()));
    return AbiGoal.run(
        new AbiSettings(
            library,
            baselineFile,
            Optional.ofNullable(accepted),
            new Exclusions(excludedPackages, excludedAnnotations),
            dependencies,
            headers,
            AbiSettings.options(update, abidiff, failOnRisk)),
        new SuiteSettings(place.root(), output, place.profile()),
        new Frontend(terminal, verbose.length, test -> again),
        new AbiGoal.Spellings("--update", "a file named by --accepted"));
  }
}
