package io.github.dgrun.internal.host;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Explanation;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.support.process.Resident;
import io.github.dgrun.internal.tcl.bridge.TclScript;
import io.github.dgrun.internal.tcl.syntax.TclWords;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** One {@code tclsh}, in a folder of its own, which makes one {@link Sweep}. */
final class Worker {
  private final Host host;
  private final Sweep sweep;
  private final Path folder;
  private @Nullable Launches launches;
  private String triplet = "";
  private boolean isNative;
  private boolean dismissed;

  Worker(Host host, Sweep sweep) {
    this.host = host;
    this.sweep = sweep;
    folder = host.newFolder();
  }

  /** The target, once the worker has set itself up. */
  Event.VariationStarted target(int tests) {
    return new Event.VariationStarted(host.setup.variation(), triplet, isNative, tests);
  }

  /** Returns when the sweep has no further driver, or when the worker has died. */
  void run(boolean listing) {
    Command command =
        new Command(
            List.of(
                TclScript.shell("a suite's own Tcl").toString(),
                "-encoding",
                "utf-8",
                host.script().toString()),
            host.setup.start(),
            // The engine shares the tests out; a cached object would hide a change to the compiler.
            Map.of("GCC_RUNTEST_PARALLELIZE_DIR", Command.UNSET, "CCACHE_DISABLE", "1"),
            null,
            Duration.ZERO);
    List<String> answer =
        Lists.concat(
            host.setup.words(),
            List.of(
                "folder",
                folder.toString(),
                "wrapper",
                host.statusWrapper().toString(),
                "listing",
                listing ? "1" : "0"));
    try (Resident tclsh = new Resident(command)) {
      while (true) {
        long start = System.nanoTime();
        Draft charged = sweep.draft();
        Resident.Reply reply = tclsh.ask(answer, patience(), Output.LIMIT_BYTES);
        charged.spend(System.nanoTime() - start);
        if (dismissed) {
          return;
        } else if (reply instanceof Resident.Unanswered || !reply.output().whole()) {
          fault(
              "the suite's Tcl "
                  + (reply instanceof Resident.Unanswered
                      ? reply.exit().describe()
                      : "said too much at once"),
              reply.output().excerpt());
          return;
        }
        Messages messages = Messages.parse(reply.output().text());
        sweep.draft().note(messages.printed());
        for (List<String> message : messages.all()) {
          answer = take(message.get(0), message.subList(1, message.size()));
        }
      }
    } finally {
      Disk.deleteTree(folder);
    }
  }

  /** Tcl's own {@code exec} has no time limit, so silence gets twice that of a command. */
  private Duration patience() {
    return Duration.ofSeconds(
        2L * Optional.ofNullable(launches).flatMap(Launches::statedLimit).orElse(300));
  }

  private List<String> take(String kind, List<String> words) {
    switch (kind) {
      case "ready" -> {
        triplet = words.get(0);
        isNative = words.get(1).equals("1");
        launches().setBoard(TclWords.pairs(words.subList(2, words.size())));
      }
      case "next" -> {
        Optional<DriverCall> driver = sweep.nextDriver();
        dismissed = driver.isEmpty();
        return driver
            .map(call -> List.of(call.name(), TclWords.join(call.patterns())))
            .orElse(List.of());
      }
      case "offer" -> {
        return sweep.offer(words.get(0).equals("block"), shown(words.get(1)));
      }
      case "passed-over" -> sweep.passOver(words.get(0).equals("block"), shown(words.get(1)));
      case "started" -> launches = new Launches(host, new Workplace(folder, words.get(0)));
      case "environment" -> launches().setEnvironment(TclWords.pairs(words));
      case "run" -> {
        return launches().run(words, sweep);
      }
      case "result" ->
          sweep
              .draft()
              .add(
                  Verdict.valueOf(words.get(0)),
                  shown(words.get(1)).replace("\r", Result.RETURN),
                  words.get(2),
                  words.subList(3, words.size()));
      case "scanned" ->
          explainScan(Integer.parseInt(words.get(0)), words.get(1), words.get(2), words.get(3));
      case "trouble" -> sweep.draft().troubles().add(shown(words.get(0)));
      case "fault" -> fault(shown(words.get(0)), words.get(1));
      case "warning" -> warn(words.get(0));
      default -> sweep.draft().note(words.get(0));
    }
    return List.of();
  }

  private Launches launches() {
    return Objects.requireNonNull(launches);
  }

  /** A name must not depend on which worker gave it. */
  private String shown(String text) {
    return text.replace(folder.toString(), host.setup.start().toString());
  }

  private void fault(String problem, String trace) {
    if (triplet.isEmpty()) {
      throw new CannotRunException(
          "cannot load the suite's Tcl: "
              + problem
              + (problem.startsWith("the suite's Tcl") ? "\n" + trace : "").stripTrailing());
    }
    sweep.fault(problem, trace);
  }

  private void warn(String text) {
    sweep.draft().note("WARNING: " + text);
    sweep.test().ifPresent(test -> host.events.accept(Event.warning(test.name() + ": " + text)));
  }

  /** The suite is about to delete the file, so it is copied now. */
  private void explainScan(int line, String result, String pattern, String file) {
    Optional<Path> copy =
        sweep
            .test()
            .filter(test -> file.startsWith(folder.toString()))
            .map(test -> host.kept.resolve(test.name()).resolve(Path.of(file).getFileName()));
    copy.ifPresent(target -> Disk.copy(Path.of(file), target));
    sweep
        .draft()
        .explain(
            new Explanation(
                OptionalInt.of(line),
                "failed: " + result,
                copy.map(kept -> "the nearest lines of " + Disk.shortPath(kept) + ":").orElse(""),
                copy.map(kept -> NearMiss.in(kept, pattern)).orElse("")),
            copy.map(kept -> kept.resolveSibling("")));
  }
}
