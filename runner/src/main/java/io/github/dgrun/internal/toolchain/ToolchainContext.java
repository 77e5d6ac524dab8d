package io.github.dgrun.internal.toolchain;

import io.github.dgrun.internal.action.Actions;
import io.github.dgrun.internal.action.Inputs;
import io.github.dgrun.internal.action.Task;
import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.config.profile.TestRules;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Step;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.cache.Cache;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.target.Variation;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * What a toolchain works with.
 *
 * @param scratch a folder of its own, which is deleted after the run
 * @param events takes events from any thread
 */
public record ToolchainContext(
    Profile profile,
    Path suite,
    Variation variation,
    Path scratch,
    Shortcuts shortcuts,
    Cache cache,
    Consumer<Event> events,
    Actions actions) {

  public ToolchainContext(
      Profile profile,
      Path suite,
      Variation variation,
      Path scratch,
      Shortcuts shortcuts,
      Cache cache,
      Consumer<Event> events) {
    this(
        profile,
        suite,
        variation,
        scratch,
        shortcuts,
        cache,
        events,
        new Actions(cache, scratch, shortcuts.scope(), profile.rules().ignoredVariables()));
  }

  /** A new, empty folder in the scratch folder. */
  public Path newFolder(String purpose) {
    return Disk.createFolder(scratch.resolve(purpose + "-" + Disk.uniqueName()));
  }

  public TestRules rules() {
    return profile.rules();
  }

  public boolean isStrict() {
    return rules().isStrict();
  }

  public void warn(String text) {
    events.accept(Event.warning(text));
  }

  public void trace(String text) {
    events.accept(Event.trace(text));
  }

  /** Counts these among the inputs of the work in a folder, though no tracer has seen them. */
  public void addInputs(Path folder, Inputs inputs) {
    actions.in(folder).account().add(inputs);
  }

  /** Runs a task in the workspace of its folder. */
  public Finished run(Task task) {
    return actions.in(task.command().folder()).run(task);
  }

  /** Runs a tool that serves many tests, and has it logged. */
  public Finished prepare(String purpose, Command command) {
    return logged(purpose, Processes.run(command));
  }

  public Finished logged(String purpose, Finished process) {
    return logged(purpose, Step.Purpose.BUILD, process);
  }

  public Finished logged(String purpose, Step.Purpose kind, Finished process) {
    events.accept(new Event.Prepared(purpose, Step.of(kind, process)));
    return process;
  }

  /** Profile words with {@code {suite}} and the profile's variables filled in. */
  public List<String> expand(List<String> words) {
    return words.stream()
        .flatMap(profile.targets()::expand)
        .map(word -> word.replace("{suite}", suite.toString()))
        .toList();
  }

  /** A test's program, with the fixed locale, input and time limit that every test gets. */
  public static Command program(TestPlan plan, List<String> arguments, Path folder) {
    return command(arguments, folder, plan.timeout())
        .withEnvironment(Map.of("DGRUN", "1"))
        .withEnvironment(plan.environment())
        .withInput(plan.input());
  }

  /** A command with the profile's time limit. */
  public Command command(List<String> arguments, Path folder) {
    return command(arguments, folder, rules().timeout());
  }

  /** A command whose messages do not depend on the user's locale or colour settings. */
  public static Command command(List<String> arguments, Path folder, Duration timeout) {
    return Command.of(arguments)
        .in(folder)
        .withTimeout(timeout)
        .withEnvironment(
            Map.of(
                "LANG", "C",
                "LANGUAGE", Command.UNSET,
                "GCC_COLORS", "",
                "GCC_URLS", "no",
                "GCC_EXTRA_DIAGNOSTIC_OUTPUT", Command.UNSET));
  }
}
