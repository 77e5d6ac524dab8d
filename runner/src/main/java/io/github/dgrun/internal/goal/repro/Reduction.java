package io.github.dgrun.internal.goal.repro;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Wording;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.support.process.Programs;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Has C-Vise shrink a folder's source. Each gain goes straight to the user's folder. */
record Reduction(ReproFolder draft, Settings settings, Path own, Consumer<Event> notices) {
  private static final int USUAL_SECONDS = 600;
  private static final Duration BETWEEN_REPORTS = Duration.ofSeconds(10);

  /** The links spare a copy of the whole folder. A rename leaves no half of a source behind. */
  private static final String CHECK =
      """
      #!/bin/sh
      file=%s folder=%s best=%s copy=%s
      rm -rf .repro && cp -Rs "$folder" .repro && rm "$copy" && cp "$file" "$copy" || exit 1
      again() { env "$@" TMPDIR="$PWD" sh .repro/run.sh >other 2>&1; }
      again
      [ $? = 1 ] && mv other log || exit 1
      %s
      if [ "$(wc -c <"$file")" -lt "$(wc -c <"$best")" ]; then
        cp "$file" "$best.$$" && mv "$best.$$" "$best"
      fi
      """;

  static void requireCvise() {
    if (Programs.find("cvise").isEmpty()) {
      throw new CannotRunException("reduce needs C-Vise; install Debian's cvise");
    }
  }

  /** Gives a sentence about the result. */
  String run(Path target) {
    Guards guards = new Guards(draft, settings);
    Path best = draft.deliver(target).path().resolve(draft.source());
    String before = size(best);
    notices.accept(
        Event.info(
            "Reducing " + Disk.shortPath(best) + " while this shows: " + draft.failure().title()));
    guards.meanings.forEach(meaning -> notices.accept(Event.info("  and " + meaning)));
    Command cvise = cvise(guards, best);
    Finished check = Processes.run(cvise.withArguments(List.of(own.resolve("check").toString())));
    if (!check.succeeded()) {
      throw new CannotRunException("the failure does not show each time, so it cannot be reduced");
    }
    Optional<Finished> ended = watch(cvise, best);
    // A check that was stopped may have left its draft.
    FileTree.list(
            best.resolveSibling(""),
            any -> false,
            name -> name.matches(Pattern.quote(best.getFileName() + ".") + "\\d+"))
        .values()
        .forEach(Disk::deleteFile);
    String result = "%s went from %s to %s".formatted(Disk.shortPath(best), before, size(best));
    if (ended.isEmpty()) {
      throw new CannotRunException("the reduction was interrupted; " + result);
    } else if (ended.get().exit() instanceof Exit.TimedOut) {
      return result + " before the time was up.";
    } else if (!ended.get().succeeded()) {
      throw new CannotRunException(
          "cvise "
              + ended.get().exit().describe()
              + "; "
              + result
              + "\n"
              + ended.get().output().excerpt().stripTrailing());
    }
    return result + ".";
  }

  private Command cvise(Guards guards, Path best) {
    String name = String.valueOf(best.getFileName());
    Path check = own.resolve("check");
    Disk.replace(
        check,
        CHECK.formatted(
            ShellWords.quote(name),
            ShellWords.quote(draft.path().toString()),
            ShellWords.quote(best.toString()),
            ShellWords.quote(".repro/" + draft.source()),
            guards.lines.stream()
                .map(line -> line + " || exit 1")
                .collect(Collectors.joining("\n"))));
    check.toFile().setExecutable(true);
    Disk.copy(best, own.resolve("cvise").resolve(name));
    int jobs = settings.find(Schema.JOBS).orElse(Runtime.getRuntime().availableProcessors());
    // A candidate may never end.
    long patience = 5 + 3 * draft.took().multipliedBy(1L + guards.lines.size()).toSeconds();
    List<String> words =
        Lists.concat(
            List.of(
                "cvise",
                "--tidy",
                "--shaddap",
                "--skip-key-off",
                "--n",
                "" + jobs,
                "--timeout",
                "" + patience),
            name.matches(".*\\.(c|cc|cpp|cxx|C|ii?)") ? List.of() : List.of("--not-c"),
            List.of(check.toString(), name));
    return Command.of(words)
        .in(own.resolve("cvise"))
        .withEnvironment(draft.secrets())
        .withEnvironment(
            Map.of("TMPDIR", Disk.createFolder(own.resolve("tmp")).toString(), "LC_ALL", "C.UTF-8"))
        .withTimeout(Duration.ofSeconds(settings.find(Schema.TIME_LIMIT).orElse(USUAL_SECONDS)));
  }

  /** Reports the gains while C-Vise runs. There is no result if the user has interrupted it. */
  private Optional<Finished> watch(Command cvise, Path best) {
    long start = System.nanoTime();
    FutureTask<Finished> running = new FutureTask<>(() -> Processes.runProgram(cvise, 0));
    Thread thread = new Thread(running, "dgrun-cvise");
    thread.setDaemon(true);
    thread.start();
    for (String shown = size(best); ; ) {
      try {
        return Optional.of(running.get(BETWEEN_REPORTS.toMillis(), TimeUnit.MILLISECONDS));
      } catch (TimeoutException e) {
        if (!shown.equals(size(best))) {
          shown = size(best);
          notices.accept(
              Event.info(
                  shown
                      + " after "
                      + Wording.duration(Duration.ofNanos(System.nanoTime() - start))));
        }
      } catch (InterruptedException | ExecutionException e) {
        running.cancel(true);
        return Optional.empty();
      }
    }
  }

  private static String size(Path file) {
    return Text.count(Text.read(file).lines().count(), "line")
        + " ("
        + Text.count(file.toFile().length(), "byte")
        + ")";
  }
}
