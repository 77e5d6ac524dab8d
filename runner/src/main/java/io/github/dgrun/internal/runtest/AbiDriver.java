package io.github.dgrun.internal.runtest;

import io.github.dgrun.internal.abi.AbiGoal;
import io.github.dgrun.internal.abi.AbiSettings;
import io.github.dgrun.internal.abi.jar.Exclusions;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.result.Outcome;
import io.github.dgrun.internal.run.SuiteSettings;
import io.github.dgrun.internal.target.BuildTree;
import io.github.dgrun.internal.target.Variation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Stands in for the ABI driver: checks each multilib of a build tree against its baseline.
 *
 * @param baselines the site's {@code baseline_dir}
 * @param subfolderQuestion the compiler's option that prints the multilib's folder in there
 */
record AbiDriver(
    Optional<BuildTree> tree, Optional<Path> baselines, List<String> subfolderQuestion) {
  private static final String BASELINE = "baseline_symbols.txt";

  /** Why there is nothing to check, if that is so. */
  Optional<String> obstacle() {
    if (tree.isEmpty() || tree.get().rules().library().isEmpty()) {
      return Optional.of(
          "it needs a library's build folder; for an installed library use check-abi");
    } else if (baselines.isEmpty() || !Files.isDirectory(baselines.get())) {
      return Optional.of("site.exp has no baseline_dir that is a folder");
    }
    return Files.exists(library(tree.get()))
        ? Optional.empty()
        : Optional.of("there is no " + library(tree.get()));
  }

  private static Path library(BuildTree built) {
    return built.folder().resolve(built.rules().library().orElseThrow());
  }

  /** An outcome for each library. Those after the first report into numbered folders. */
  List<Outcome> run(List<Variation> variations, SuiteSettings place, Frontend frontend) {
    Map<Path, Path> libraries = new LinkedHashMap<>();
    for (Variation variation : variations) {
      BuildTree built = tree.orElseThrow().multilib(variation.flags());
      Path folder = baselines.orElseThrow();
      Path own =
          subfolderQuestion.isEmpty()
              ? folder
              : folder.resolve(built.askCompiler(subfolderQuestion));
      libraries.put(
          library(built), (Files.exists(own.resolve(BASELINE)) ? own : folder).resolve(BASELINE));
    }
    List<Outcome> outcomes = new ArrayList<>();
    libraries.forEach(
        (library, baseline) -> {
          Path output =
              outcomes.isEmpty()
                  ? place.output()
                  : place.output().resolve(AbiGoal.SUBFOLDER + "-" + (outcomes.size() + 1));
          outcomes.add(
              AbiGoal.run(
                  new AbiSettings(
                      library, baseline, Optional.empty(), Exclusions.NONE, List.of(), Set.of()),
                  new SuiteSettings(place.root(), output, place.profile()),
                  frontend,
                  new AbiGoal.Spellings(
                      "check-abi --update", "a file named by check-abi --accepted")));
        });
    return outcomes;
  }
}
