package io.github.dgrun.internal.format.tcl;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Leftovers;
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
import org.jspecify.annotations.Nullable;

/**
 * One {@code tclsh}. It works until it needs to be told what to do: when a driver offers a test, or
 * has ended.
 */
final class Worker implements AutoCloseable {
  /** What it is started for. */
  enum Job {
    /** To run whole drivers in the user's folder. It stops short if the suite is split by file. */
    DRIVERS,
    /** To decline every file, in a folder of its own. */
    LISTING,
    /** To run the files that it is given, in a folder of its own. */
    FILES
  }

  /** How far a suite says that its work may be shared among workers. */
  enum Split {
    NONE,
    DRIVERS,
    FILES
  }

  /**
   * The machine that the suite tests for.
   *
   * @param machines the lines by which a {@code .sum} file names it and its fellows
   */
  record Target(String triplet, boolean isNative, String machines) {}

  /** A file, or a block that must run in one piece. */
  record Offer(String name, boolean isBlock) {}

  /** An error that ended a driver, or the worker's death. */
  record Fault(String problem, String trace) {
    String headline() {
      return problem.lines().findFirst().orElse("");
    }
  }

  /**
   * Where it waits.
   *
   * @param offer absent if the driver has ended
   * @param declined the offers that it declined on the way, as it had been told to
   */
  record Stop(Optional<Offer> offer, List<Offer> declined, Optional<Fault> fault) {}

  /** Its own, which a remote board has too. */
  final Path folder;

  private final Host host;
  private final Job job;
  private final Resident tclsh;
  private final Leftovers leftovers = new Leftovers();

  /** The files that it has taken from those that a whole driver's patterns name. */
  final List<String> chosen = new ArrayList<>();

  private @Nullable Launches launches;
  private @Nullable Target target;
  private Split split = Split.NONE;
  private List<String> rounds = List.of();
  private boolean alive = true;
  private boolean disturbed;

  /** Returns when it has loaded the suite's library. */
  Worker(Host host, Job job, boolean watched) {
    this.host = host;
    this.job = job;
    Path side = host.newFolder();
    folder =
        job == Job.DRIVERS
            ? Disk.createFolder(side.resolve("board"))
            : host.surroundings.newFolder(String.valueOf(side.getFileName()));
    Command command =
        new Command(
                List.of(
                    // As a session's leader it would take on the first terminal that it opens, and
                    // die with that.
                    "sh",
                    "-c",
                    "\"$@\"; exit $?",
                    "sh",
                    TclScript.shell("a suite's own Tcl").toString(),
                    "-encoding",
                    "utf-8",
                    host.script().toString()),
                host.setup.start(),
                // The engine shares the tests out; a cached object would hide a change to the
                // compiler.
                Map.of("GCC_RUNTEST_PARALLELIZE_DIR", Command.UNSET, "CCACHE_DISABLE", "1"),
                null,
                Duration.ZERO)
            .withEnvironment(usersLocale())
            .withEnvironment(leftovers.environment());
    tclsh = new Resident(watched ? host.actions.serving(command) : command);
    try {
      load(side.resolve("transcript"));
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** The launcher may have changed this for the JVM's sake. */
  private static Map<String, String> usersLocale() {
    String locale = System.getProperty("dgrun.locale");
    return locale == null ? Map.of() : Map.of("LC_ALL", locale.isEmpty() ? Command.UNSET : locale);
  }

  private void load(Path transcript) {
    Draft draft = new Draft();
    List<String> own =
        List.of(
            "board_folder", folder.toString(),
            "transcript_file", transcript.toString(),
            "status_wrapper", host.statusWrapper().toString(),
            "by_file", job == Job.DRIVERS ? "0" : "1",
            "listing", job == Job.LISTING ? "1" : "0");
    Optional<Fault> fault =
        resume(Lists.concat(host.setup.words(), own), draft, Optional.empty()).fault();
    if (fault.isPresent()) {
      throw new CannotRunException(
          ("cannot load the suite's Tcl: "
                  + fault.get().problem()
                  + (alive ? "" : "\n" + fault.get().trace()))
              .stripTrailing());
    } else if ((job != Job.FILES && split != Split.FILES) || job == Job.LISTING) {
      draft
          .steps()
          .forEach(step -> host.events.accept(new Event.Prepared("the suite's library", step)));
      host.outside.add(Event.Part.BEFORE_TESTS, draft);
    }
  }

  Split split() {
    return split;
  }

  /** The names in the suite's {@code MULTIPASS}. */
  List<String> rounds() {
    return rounds;
  }

  /** Where its drivers run. */
  Path workingFolder() {
    return job == Job.DRIVERS ? host.setup.start() : folder;
  }

  Target target() {
    return Objects.requireNonNull(target);
  }

  boolean isAlive() {
    return alive;
  }

  /** Between drivers: starts one, in a round of {@code MULTIPASS} or in none. */
  Stop start(DriverCall driver, String round, Draft draft, Optional<HostedTest> test) {
    return resume(List.of(driver.name(), TclWords.join(driver.patterns()), round), draft, test);
  }

  /** Between drivers: lets the suite clean up. */
  void dismiss() {
    if (alive) {
      Draft draft = new Draft();
      resume(List.of(), draft, Optional.empty())
          .fault()
          .ifPresent(
              fault ->
                  draft.fail(host.setup.harness().tool() + "_exit: " + fault.headline(), fault));
      host.outside.add(Event.Part.AFTER_TESTS, draft);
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
          case "split" -> {
            split = Split.FILES;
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
      case "started" -> launches = new Launches(host, job, new Workplace(folder, words.get(0)));
      case "board" -> launches().setBoard(TclWords.pairs(words));
      case "ready" -> {
        target = new Target(words.get(0), words.get(1).equals("1"), words.get(2));
        split =
            words.get(3).equals("drivers")
                ? Split.DRIVERS
                : words.get(3).equals("files") ? Split.FILES : Split.NONE;
        rounds = words.subList(4, words.size());
      }
      case "spawned" -> leftovers.add(Long.parseLong(words.get(0)));
      case "ending" -> leftovers.hasten(Long.parseLong(words.get(0)));
      case "lacking" -> {
        // In a split suite, few tests need what is lacking.
        if (job == Job.DRIVERS) {
          throw new CannotRunException(words.get(0));
        }
        draft.troubles().add(words.get(0));
      }
      case "chosen" -> chosen.add(words.get(0));
      case "line" -> draft.addLine(shown(words.get(0)));
      case "last_line" -> host.outside.addLine(Event.Part.END, shown(words.get(0)) + "\n");
      case "environment" -> launches().setEnvironment(TclWords.pairs(words));
      case "run" -> {
        return launches().run(words, draft, test);
      }
      case "result" ->
          draft.add(
              Verdict.valueOf(words.get(0)),
              shown(words.get(1)),
              words.get(2),
              words.subList(3, words.size()));
      case "mismatch" -> draft.mismatches().add(words);
      case "scanned" -> {
        return nearestLines(words.get(0), words.get(1), draft, test);
      }
      case "trouble" -> draft.troubles().add(shown(words.get(0)));
      case "warning" ->
          test.ifPresent(
              one -> host.events.accept(Event.warning(one.name() + ": " + words.get(0))));
      default -> draft.note(words.get(0));
    }
    return List.of();
  }

  private Launches launches() {
    return Objects.requireNonNull(launches);
  }

  /** A name must not depend on which worker gave it. */
  private String shown(String text) {
    return text.replace(workingFolder().toString(), host.setup.start().toString());
  }

  /** Gives a caption and its text. The suite is about to delete the file, so it is copied now. */
  private List<String> nearestLines(
      String pattern, String file, Draft draft, Optional<HostedTest> test) {
    if (test.isEmpty() || !file.startsWith(workingFolder().toString())) {
      return List.of();
    }
    Path copy = host.kept.resolve(test.get().name()).resolve(Path.of(file).getFileName());
    Disk.copy(Path.of(file), copy);
    draft.keep(copy.resolveSibling(""));
    return List.of(
        "the nearest lines of " + Disk.shortPath(copy) + ":", NearMiss.in(copy, pattern));
  }

  @Override
  public void close() {
    tclsh.close();
    leftovers.close();
    host.coverage.ifPresent(counts -> counts.takeRest(folder));
    Disk.deleteTree(folder);
  }
}
