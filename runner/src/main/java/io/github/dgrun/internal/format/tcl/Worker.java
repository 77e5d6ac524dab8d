package io.github.dgrun.internal.format.tcl;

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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * One {@code tclsh}, in a folder of its own. It works until it needs to be told what to do: when a
 * driver offers a test, or has ended.
 */
final class Worker implements AutoCloseable {
  /** The machine that the suite tests for. */
  record Target(String triplet, boolean isNative) {}

  /** A file, or a block that must run in one piece. */
  record Offer(String name, boolean isBlock) {}

  /** An error that ended a driver, or the worker's death. */
  record Fault(String problem, String trace) {}

  /**
   * Where it waits.
   *
   * @param offer absent if the driver has ended
   * @param declined the offers that it declined on the way, as it had been told to
   */
  record Stop(Optional<Offer> offer, List<Offer> declined, Optional<Fault> fault) {}

  final Path folder;
  private final Host host;
  private final Resident tclsh;
  private @Nullable Launches launches;
  private @Nullable Target target;
  private boolean alive = true;
  private boolean disturbed;

  /** Returns when it has loaded the suite's library. A worker that only lists declines all. */
  Worker(Host host, boolean listing) {
    this.host = host;
    folder = host.newFolder();
    tclsh =
        new Resident(
            host.watched(
                new Command(
                    List.of(
                        TclScript.shell("a suite's own Tcl").toString(),
                        "-encoding",
                        "utf-8",
                        host.script().toString()),
                    host.setup.start(),
                    // The engine shares the tests out; a cached object would hide a change to the
                    // compiler.
                    Map.of("GCC_RUNTEST_PARALLELIZE_DIR", Command.UNSET, "CCACHE_DISABLE", "1"),
                    null,
                    Duration.ZERO)));
    try {
      load(listing);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  private void load(boolean listing) {
    Draft draft = new Draft();
    List<String> own =
        List.of(
            "folder",
            folder.toString(),
            "wrapper",
            host.statusWrapper().toString(),
            "listing",
            listing ? "1" : "0");
    Optional<Fault> fault =
        resume(Lists.concat(host.setup.words(), own), draft, Optional.empty()).fault();
    List<String> problems =
        fault.isPresent()
            ? List.of(
                (fault.get().problem() + (alive ? "" : "\n" + fault.get().trace())).stripTrailing())
            : Lists.concat(
                draft.troubles(),
                draft.results().stream().filter(Result::fails).map(Result::line).toList());
    if (!problems.isEmpty()) {
      throw new CannotRunException("cannot load the suite's Tcl: " + String.join("; ", problems));
    } else if (listing) {
      draft
          .steps()
          .forEach(step -> host.events.accept(new Event.Prepared("the suite's library", step)));
    }
  }

  Target target() {
    return Objects.requireNonNull(target);
  }

  boolean isAlive() {
    return alive;
  }

  /** Between drivers: starts one. */
  Stop start(DriverCall driver, Draft draft, Optional<HostedTest> test) {
    return resume(List.of(driver.name(), TclWords.join(driver.patterns())), draft, test);
  }

  /** Between drivers: lets the suite clean up. */
  void dismiss() {
    if (alive) {
      resume(List.of(), new Draft(), Optional.empty());
    }
  }

  /** Answers the question that it waits at. What it then does goes to the draft. */
  Stop resume(List<String> firstAnswer, Draft draft, Optional<HostedTest> test) {
    Stop stop = converse(firstAnswer, draft, test);
    if (launches != null) {
      launches.addInputs(tclsh.command(), draft, test);
    }
    disturbed |= draft.account.isDisturbed();
    return stop;
  }

  /** Whether it has itself started something that cannot bear the tracer, such as a debugger. */
  boolean isDisturbed() {
    return disturbed;
  }

  private Stop converse(List<String> firstAnswer, Draft draft, Optional<HostedTest> test) {
    List<Offer> declined = new ArrayList<>();
    Optional<Fault> fault = Optional.empty();
    for (List<String> answer = firstAnswer; ; ) {
      long start = System.nanoTime();
      Resident.Reply reply = tclsh.ask(answer, patience(), Output.LIMIT_BYTES);
      draft.spend(System.nanoTime() - start);
      if (reply instanceof Resident.Unanswered || !reply.output().whole()) {
        alive = false;
        String end =
            reply instanceof Resident.Unanswered
                ? reply.exit().describe()
                : "said too much at once";
        return new Stop(
            Optional.empty(),
            declined,
            Optional.of(new Fault("the suite's Tcl " + end, reply.output().excerpt())));
      }
      Messages messages = Messages.parse(reply.output().text());
      draft.note(messages.printed());
      for (List<String> message : messages.all()) {
        List<String> words = message.subList(1, message.size());
        switch (message.get(0)) {
          case "next" -> {
            return new Stop(Optional.empty(), declined, fault);
          }
          case "offer" -> {
            return new Stop(Optional.of(offer(words)), declined, fault);
          }
          case "declined" -> declined.add(offer(words));
          case "fault" -> fault = Optional.of(new Fault(shown(words.get(0)), words.get(1)));
          default -> answer = take(message.get(0), words, draft, test);
        }
      }
    }
  }

  private Offer offer(List<String> words) {
    return new Offer(shown(words.get(1)), words.get(0).equals("block"));
  }

  /** Tcl's own {@code exec} has no time limit, so silence gets twice that of a command. */
  private Duration patience() {
    return Duration.ofSeconds(
        2L * Optional.ofNullable(launches).flatMap(Launches::statedLimit).orElse(300));
  }

  private List<String> take(
      String kind, List<String> words, Draft draft, Optional<HostedTest> test) {
    switch (kind) {
      case "started" -> launches = new Launches(host, new Workplace(folder, words.get(0)));
      case "ready" -> {
        target = new Target(words.get(0), words.get(1).equals("1"));
        launches().setBoard(TclWords.pairs(words.subList(2, words.size())));
      }
      case "environment" -> launches().setEnvironment(TclWords.pairs(words));
      case "run" -> {
        return launches().run(words, draft, test);
      }
      case "result" ->
          draft.add(
              Verdict.valueOf(words.get(0)),
              shown(words.get(1)).replace("\r", Result.RETURN),
              words.get(2),
              words.subList(3, words.size()));
      case "mismatch" -> draft.mismatches().add(words);
      case "scanned" -> explainScan(words, draft, test);
      case "trouble" -> draft.troubles().add(shown(words.get(0)));
      case "warning" -> {
        draft.note("WARNING: " + words.get(0));
        test.ifPresent(one -> host.events.accept(Event.warning(one.name() + ": " + words.get(0))));
      }
      default -> draft.note(words.get(0));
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

  /**
   * The suite is about to delete the file that a scan failed on, so it is copied now.
   *
   * @param words the directive's line, the result, the pattern and the file
   */
  private void explainScan(List<String> words, Draft draft, Optional<HostedTest> test) {
    String file = words.get(3);
    Optional<Path> copy =
        test.filter(unused -> file.startsWith(folder.toString()))
            .map(one -> host.kept.resolve(one.name()).resolve(Path.of(file).getFileName()));
    copy.ifPresent(kept -> Disk.copy(Path.of(file), kept));
    draft.explain(
        new Explanation(
            OptionalInt.of(Integer.parseInt(words.get(0))),
            "failed: " + words.get(1),
            copy.map(kept -> "the nearest lines of " + Disk.shortPath(kept) + ":").orElse(""),
            copy.map(kept -> NearMiss.in(kept, words.get(2))).orElse("")),
        copy.map(kept -> kept.resolveSibling("")));
  }

  @Override
  public void close() {
    tclsh.close();
    host.coverage.ifPresent(counts -> counts.takeRest(folder));
    Disk.deleteTree(folder);
  }
}
