package io.github.dgrun.internal.abi;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.SuiteSettings;
import io.github.dgrun.internal.format.directives.PassList;
import io.github.dgrun.internal.goal.runtest.Driver;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.target.BuildTree;
import io.github.dgrun.internal.target.TargetSettings;
import io.github.dgrun.internal.target.Variation;
import io.github.dgrun.internal.target.Variations;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Stands in for {@code abi.exp}: checks each multilib of a build tree against its baseline. */
public final class AbiDriver implements Driver {
  private static final String BASELINE = "baseline_symbols.txt";

  @Override
  public String name() {
    return "abi.exp";
  }

  @Override
  public Optional<String> obstacle(Context context) {
    // Both are asked for first, so that they never count as ignored.
    Optional<Path> baselines = baselines(context);
    subfolderQuestion(context);
    Optional<BuildTree> tree = context.tree().filter(built -> built.rules().library().isPresent());
    if (tree.isEmpty()) {
      return Optional.of(
          "it needs a library's build folder; for an installed library use check-abi");
    } else if (baselines.isEmpty()) {
      return Optional.of("site.exp has no baseline_dir");
    }
    return tree.map(AbiDriver::library).filter(Files::notExists).map(file -> "there is no " + file);
  }

  private static Optional<Path> baselines(Context context) {
    return context.site().apply("baseline_dir").map(context.request().settings().base()::resolve);
  }

  /** The compiler's option that prints a multilib's folder among the baselines. */
  private static List<String> subfolderQuestion(Context context) {
    return ShellWords.split(context.site().apply("baseline_subdir_switch").orElse(""));
  }

  private static Path library(BuildTree built) {
    return built.folder().resolve(built.rules().library().orElseThrow());
  }

  /** An outcome for each library. Those after the first report into numbered folders. */
  @Override
  public List<Outcome> run(Context context) {
    SuiteSettings place = SuiteSettings.of(context.request().settings());
    TargetSettings targets = context.request().targets();
    Path folder = baselines(context).orElseThrow();
    List<String> question = subfolderQuestion(context);
    Map<Path, Path> libraries = new LinkedHashMap<>();
    for (Variation variation :
        Variations.of(targets, new PassList(place, targets).profile(), place.root())) {
      BuildTree built = context.tree().orElseThrow().multilib(variation.flags());
      Path own = question.isEmpty() ? folder : folder.resolve(built.askCompiler(question));
      libraries.put(
          library(built), (Files.exists(own.resolve(BASELINE)) ? own : folder).resolve(BASELINE));
    }
    libraries.forEach(AbiDriver::requireBaseline);
    // runtest has no flags for these settings, so advice names those of check-abi.
    Settings common =
        new Settings(place.root(), setting -> "check-abi " + setting.longFlag())
            .with(Schema.SRCDIR, place.root())
            .with(Schema.TOOL, context.request().settings().texts(Schema.TOOL));
    List<Outcome> outcomes = new ArrayList<>();
    libraries.forEach(
        (library, baseline) -> {
          Path output =
              outcomes.isEmpty()
                  ? place.output()
                  : place.output().resolve(AbiGoal.SUBFOLDER + "-" + (outcomes.size() + 1));
          Settings one =
              common
                  .with(AbiSettings.LIBRARY, library)
                  .with(AbiSettings.BASELINE, baseline.toString());
          outcomes.add(AbiGoal.run(one.with(Schema.OUTDIR, output), context.frontend()));
        });
    return outcomes;
  }

  private static void requireBaseline(Path library, Path baseline) {
    if (Files.notExists(baseline)) {
      throw new CannotRunException(
          "abi.exp compared nothing, as there is no %s. Leave it out with --ignore abi.exp, or write the baseline: dgrun check-abi --update %s"
              .formatted(
                  baseline,
                  ShellWords.join(
                      List.of(
                          "--library", library.toString(), "--baseline", baseline.toString()))));
    }
  }
}
