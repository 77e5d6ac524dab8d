package io.github.dgrun.internal.testing;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Setting;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.engine.Shutdown;
import io.github.dgrun.internal.goal.Goal;
import io.github.dgrun.internal.goal.Goals;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.report.Screen;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Starts dgrun for a test.
 *
 * @param main the class to start in a JVM of its own
 * @param here runs the arguments in this JVM
 */
public record Launcher(Class<?> main, BiFunction<List<String>, Consumer<String>, Integer> here) {
  /** The runner's goals, with no front end but flags read by the schema. */
  public static final Launcher ENGINE =
      of(Goals.CHECK, Goals.CHECK_COMPILE, Goals.LINT, Goals.TESTSUITE_FILES);

  public static Launcher of(Goal... goals) {
    return new Launcher(
        Launcher.class,
        (arguments, console) ->
            run(
                Stream.of(goals)
                    .filter(goal -> goal.name().equals(arguments.get(0)))
                    .findFirst()
                    .orElseThrow(),
                arguments.subList(1, arguments.size()),
                console));
  }

  public static void main(String[] arguments) {
    Shutdown.exit(ENGINE.here.apply(List.of(arguments), System.out::println));
  }

  private static int run(Goal goal, List<String> arguments, Consumer<String> console) {
    Screen screen =
        new Screen() {
          @Override
          public void info(String line) {
            console.accept(line);
          }

          @Override
          public void warning(String line) {
            info("warning: " + line);
          }
        };
    Outcome outcome;
    try {
      outcome = goal.run(settings(goal, arguments), new Frontend(screen, 0, TestReport::name));
    } catch (CannotRunException e) {
      outcome = new Outcome(Outcome.Status.NOT_RUN, e.getMessage());
    }
    if (outcome.status() != Outcome.Status.PASSED) {
      console.accept("dgrun: " + outcome.message());
    }
    return outcome.status().exitCode();
  }

  public static Settings settings(Goal goal, List<String> arguments) {
    Settings settings = new Settings(Path.of(""), Setting::longFlag);
    for (Iterator<String> rest = arguments.iterator(); rest.hasNext(); ) {
      String word = rest.next();
      String[] parts = word.replaceFirst("^-j(?=\\d)", "-j=").split("=", 2);
      boolean isFlag = word.startsWith("-");
      Setting<?> setting =
          isFlag
              ? goal.settings().stream()
                  .filter(one -> one.flags().contains(parts[0]))
                  .findFirst()
                  .orElseThrow()
              : Schema.PATTERNS;
      String bare = setting.kind() == Setting.Kind.LEVEL ? "1" : "true";
      String value =
          !isFlag ? word : parts.length > 1 ? parts[1] : setting.takesValue() ? rest.next() : bare;
      settings = settings.with(setting, Lists.concat(settings.texts(setting), List.of(value)));
    }
    return settings;
  }

  /** Runs in this JVM. */
  public Project.Run dgrun(String... arguments) {
    StringBuilder console = new StringBuilder();
    int exitCode = here.apply(List.of(arguments), line -> console.append(line).append('\n'));
    return new Project.Run(exitCode, console.toString());
  }

  /** Runs in a process of its own, for what depends on the current folder or the environment. */
  public Project.Run dgrun(Path folder, Map<String, String> environment, String... arguments) {
    Finished process =
        Processes.run(
            command(List.of(arguments))
                .in(folder)
                .withEnvironment(Map.of("HOME", folder.toString(), "DEJAGNU", Command.UNSET))
                .withEnvironment(environment));
    return new Project.Run(((Exit.Status) process.exit()).code(), process.text());
  }

  /** The command for these arguments, with a small heap. */
  public Command command(List<String> arguments) {
    List<String> start =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx256m",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"),
            main.getName());
    return Command.of(Lists.concat(start, arguments))
        // As bin/dgrun does, so that the JVM can open files with accents in their names.
        .withEnvironment(Map.of("LC_ALL", "C.UTF-8"));
  }
}
