package io.github.dgrun.internal.goal.repro;

import io.github.dgrun.internal.action.FilesUsed;
import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Step;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Wording;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.cache.Digests;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.toolchain.javac.JvmFlags;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A folder whose {@code run.sh} has been seen to show a failure.
 *
 * @param source the path of the test's copy within it
 * @param secrets the variables that the script needs and does not hold
 * @param took how long the script ran
 */
record ReproFolder(
    Path path, String source, Failure failure, Map<String, String> secrets, Duration took) {
  /** It holds a checksum of all else, by which a later run knows that nothing would be lost. */
  private static final String SEAL = ".dgrun-repro";

  private static final Duration PATIENCE = Duration.ofHours(1);

  /** Refuses a place that holds anything but an earlier folder, as dgrun left it. */
  static void requireRoom(Path path) {
    boolean empty =
        Files.isDirectory(path) && FileTree.list(path, any -> true, any -> true).isEmpty();
    Path seal = path.resolve(SEAL);
    if (Files.exists(path)
        && !empty
        && !(Files.isRegularFile(seal) && Text.read(seal).equals(checksum(path)))) {
      throw new CannotRunException(
          Disk.shortPath(path)
              + " holds files that would be lost; name a new folder, or delete it");
    }
  }

  private static String checksum(Path path) {
    return Digests.name(
        FileTree.list(path, any -> true, name -> !name.equals(SEAL)).entrySet().stream()
            .map(file -> file.getKey() + " " + Digests.of(file.getValue()))
            .collect(Collectors.joining("\n")));
  }

  /**
   * Makes it in this run's own folder, while the files of the test's run are still there.
   *
   * @param prepared the steps that served all tests
   */
  static ReproFolder make(
      TestReport test, List<Step> prepared, Path own, Settings settings, Consumer<Event> notices) {
    Failure failure =
        Failure.of(test, Text.read(test.file())).orElseThrow(() -> beyondScripts(test));
    Recipe recipe = Recipe.of(Lists.concat(prepared, test.steps().subList(0, failure.step() + 1)));
    Inputs inputs = new Inputs(recipe, test, own, settings.base().toAbsolutePath());
    Layout layout = new Layout(recipe, inputs, own, settings.path(Schema.CACHE_DIR).orElseThrow());
    Path path = Disk.createFolder(own.resolve("repro"));
    // An empty folder is lost in an archive, or in git.
    Disk.replace(path.resolve(Layout.WORK).resolve(".keep"), "");
    inputs.files.forEach(
        (file, original) ->
            layout.copyOf(file).ifPresent(copy -> Disk.copy(original, path.resolve(copy))));
    inputs.folders.forEach(
        folder -> layout.copyOf(folder).ifPresent(copy -> Disk.createFolder(path.resolve(copy))));
    Disk.replace(path.resolve(RunScript.NAME), RunScript.text(test, failure, recipe, layout));
    path.resolve(RunScript.NAME).toFile().setExecutable(true, false);

    ReproFolder draft =
        new ReproFolder(
            path,
            layout.copyOf(test.file()).orElseThrow(),
            failure,
            secrets(recipe),
            Duration.ZERO);
    Finished trial = draft.run(Map.of());
    if (!trial.exit().equals(new Exit.Status(1))) {
      throw new CannotRunException(
          "the failure of %s does not show when its commands are run again by a script, which %s. It may be flaky, or need its board or its harness:\n%s"
              .formatted(
                  test.name(), trial.exit().describe(), trial.output().excerpt().stripTrailing()));
    }
    FilesUsed.by(draft.command(Map.of()), own.resolve("trace")).read().stream()
        .map(Recipe::plain)
        .filter(
            file ->
                Files.isRegularFile(file)
                    && !file.startsWith(path)
                    && !Inputs.isInPlace(file, recipe.tools()))
        .sorted()
        .forEach(
            file ->
                notices.accept(
                    Event.warning("run.sh reads " + file + ", which is not in its folder")));
    return new ReproFolder(path, draft.source, failure, draft.secrets, trial.elapsed());
  }

  private static CannotRunException beyondScripts(TestReport test) {
    String why =
        test.results().stream()
            .filter(Result::fails)
            .findFirst()
            .map(result -> result.verdict() + ", " + Wording.explain(result).summary())
            .orElse("no result");
    return new CannotRunException(
        "a script cannot show the failure of %s (%s): only dgrun or the suite's Tcl can judge that"
            .formatted(test.name(), why));
  }

  private static Map<String, String> secrets(Recipe recipe) {
    Map<String, String> secrets = new TreeMap<>();
    for (Step step : recipe.steps()) {
      Command command = Recipe.command(step);
      secrets.putAll(command.environment());
      secrets.keySet().removeIf(name -> !Secrets.isNamed(name));
      command.arguments().stream()
          .flatMap(word -> Secrets.definedBy(word).stream())
          .forEach(secret -> secrets.put(JvmFlags.variableFor(secret.getKey()), secret.getValue()));
    }
    return secrets;
  }

  private Command command(Map<String, String> variables) {
    return Command.of("sh", path.resolve(RunScript.NAME).toString())
        .withEnvironment(secrets)
        .withEnvironment(variables)
        .withTimeout(PATIENCE);
  }

  Finished run(Map<String, String> variables) {
    return Processes.runProgram(command(variables), Output.LIMIT_BYTES);
  }

  /** Puts a copy in the user's place, of which {@link #requireRoom} has approved. */
  ReproFolder deliver(Path target) {
    requireRoom(target);
    FileTree.list(target, any -> true, any -> true).values().forEach(Disk::deleteFile);
    try (Stream<Path> all = Files.walk(path)) {
      all.forEach(
          one -> {
            if (Files.isDirectory(one)) {
              Disk.createFolder(target.resolve(path.relativize(one)));
            } else {
              Disk.copy(one, target.resolve(path.relativize(one)));
            }
          });
    } catch (IOException e) {
      throw CannotRunException.io("read", path, e);
    }
    Disk.replace(target.resolve(SEAL), checksum(target));
    return new ReproFolder(target, source, failure, secrets, took);
  }
}
