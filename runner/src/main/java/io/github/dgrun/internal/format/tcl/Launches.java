package io.github.dgrun.internal.format.tcl;

import io.github.dgrun.internal.action.Account;
import io.github.dgrun.internal.action.Actions;
import io.github.dgrun.internal.action.CommonInputs;
import io.github.dgrun.internal.action.Inputs;
import io.github.dgrun.internal.action.Task;
import io.github.dgrun.internal.action.Workspace;
import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.model.Step;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.ExactText;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.support.process.SanitizerReports;
import io.github.dgrun.internal.target.Board;
import io.github.dgrun.internal.target.LocalBoard;
import io.github.dgrun.internal.toolchain.gcc.BuildActions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Starts the processes that one worker asks for. */
final class Launches {
  private final Host host;
  private final Workplace place;
  private final Workspace workspace;

  /** Of the processes that were for no one test. The suite may remember what they found. */
  private final CommonInputs common;

  private Map<String, String> environment = Environment.all();
  private Map<String, String> changes = Map.of();
  private Once<Board> board = new Once<>(LocalBoard::new);

  Launches(Host host, Worker.Job job, Workplace place) {
    this.host = host;
    this.place = place;
    Actions actions = job == Worker.Job.DRIVERS ? host.plainActions : host.actions;
    common = new CommonInputs(actions);
    workspace = new Workspace(actions, place.folder(), place);
    workspace.markLinksBelow(host.surroundings.top);
  }

  void setBoard(Map<String, String> values) {
    board = new Once<>(() -> host.setup.boards().apply(values));
  }

  /** Takes the worker's whole environment. */
  void setEnvironment(Map<String, String> now) {
    environment = now;
    Map<String, String> ours = Environment.all();
    changes = new TreeMap<>(now);
    changes.entrySet().removeAll(ours.entrySet());
    ours.keySet().stream()
        .filter(name -> !now.containsKey(name))
        .forEach(name -> changes.put(name, Command.UNSET));
  }

  /** The seconds that the user allows a command, if they have said. */
  Optional<Integer> statedLimit() {
    return Optional.ofNullable(environment.get("DEJAGNU_TIMEOUT"))
        .filter(text -> text.matches("[1-9]\\d{0,8}"))
        .map(Integer::valueOf);
  }

  /**
   * Gives the status and the output.
   *
   * @param request the kind of process, its folder, its input and output files, its seconds, and
   *     its words
   */
  List<String> run(List<String> request, Draft draft, Optional<HostedTest> test) {
    String kind = request.get(0);
    Path folder = Path.of(request.get(1));
    List<String> words = request.subList(5, request.size());
    if (words.isEmpty()) {
      return List.of("lost", "there is no command to run");
    }
    Command command =
        new Command(
            words,
            folder,
            changes,
            request.get(2).isEmpty() ? null : folder.resolve(request.get(2)),
            Duration.ofSeconds(Long.parseLong(request.get(4))));
    long start = System.nanoTime();
    boolean own = test.filter(one -> !isProbe(words) && isFor(one, words)).isPresent();
    workspace.alwaysRunPrograms(!own || host.history.failed(test.orElseThrow().testCase()));
    Finished process =
        switch (kind) {
          case "program" -> runOn(new LocalBoard(), withInput(command, test));
          case "board" -> runOn(board.get(), withInput(command, test));
          case "compiler" ->
              compile(
                  workspace.scope() != Actions.Scope.NONE
                          && !environment.containsKey("GLIBC_TUNABLES")
                      ? command.withEnvironment(BuildActions.QUICK_HEAP)
                      : command,
                  test);
          default -> workspace.run(Task.of(Task.Kind.UNKEPT, command));
        };
    Account account = workspace.settle();
    if (own) {
      draft.account.add(account);
    } else {
      common.add(account.inputs());
    }
    draft.spend(System.nanoTime() - start);
    if (!process.elapsed().isZero() || process.exit() instanceof Exit.Lost) {
      draft.addStep(
          Step.of(kind.matches("program|board") ? Step.Purpose.RUN : Step.Purpose.BUILD, process));
    }
    trouble(kind, process).ifPresent(problem -> draft.troubles().add(words.get(0) + " " + problem));
    boolean toFile = !request.get(3).isEmpty() && !(process.exit() instanceof Exit.Lost);
    if (toFile) {
      try {
        Files.write(Path.of(request.get(3)), ExactText.bytes(process.output().exact()));
      } catch (IOException e) {
        return List.of("1", "cannot write " + request.get(3));
      }
    }
    return answer(kind, process, toFile ? "" : process.text());
  }

  private List<String> answer(String kind, Finished process, String output) {
    if (process.exit() instanceof Exit.Status status) {
      // UBSan lets a program go on, and the suite may not have been written to look for its
      // reports.
      boolean reported =
          host.sanitizes
              && !kind.equals("compiler")
              && SanitizerReports.in(process.text()).findAny().isPresent();
      return List.of(status.code() == 0 && !reported ? "0" : "1", output);
    }
    return process.exit() instanceof Exit.TimedOut
        ? List.of("late", output)
        : List.of("lost", process.command().arguments().get(0) + " " + process.exit().describe());
  }

  private Command withInput(Command program, Optional<HostedTest> test) {
    return test.map(HostedTest::file)
        .filter(file -> file.kind() == TestFile.Kind.INTERACTIVE && !isProbe(program.arguments()))
        .map(file -> program.withInput(file.inputFile()))
        .orElse(program);
  }

  private Finished runOn(Board place, Command program) {
    return workspace.run(
        Task.program(program, place.toString(), one -> place.run(one, Output.LIMIT_BYTES)));
  }

  /** Whether a command names the test's file, or something that is named after it. */
  private static boolean isFor(HostedTest test, List<String> words) {
    String stem = test.file().stem() + ".";
    return !test.isBlock()
        && words.stream()
            .anyMatch(word -> word.substring(word.lastIndexOf('/') + 1).startsWith(stem));
  }

  /** Adds to a draft all that the worker has read or been told so far, but for other tests. */
  void addInputs(Command tclsh, Draft draft, Optional<HostedTest> test) {
    String own = test.filter(one -> !one.isBlock()).map(HostedTest::offer).orElse("");
    if (!host.watchesWorkers()) {
      draft.account.add(Inputs.unknown(NeverKept.UNWATCHED));
    }
    // A driver asks of every source whether it is a file, which must not tie each test to all.
    workspace.addRequest(tclsh, own::equals, Harness::isSource);
    draft.account.add(workspace.settle());
    draft.account.add(common.get());
  }

  private Finished compile(Command command, Optional<HostedTest> test) {
    if (host.coverage.isPresent() && isProbe(command.arguments())) {
      // A probe's source is soon gone, and gcov would complain of that.
      return Processes.run(
          command.withArguments(
              Lists.concat(
                  command.arguments().stream().filter(word -> !word.equals("--coverage")).toList(),
                  List.of("-lgcov"))));
    } else if (isProbe(command.arguments()) || test.isEmpty()) {
      return BuildActions.shared(workspace, command);
    }
    return BuildActions.ofTest(
        workspace,
        command,
        BuildActions.Staging.IN_PLACE,
        one ->
            host.prefixes
                .filter(unused -> host.isGcc(one.tracedTo(null)))
                .flatMap(prefixes -> prefixes.build(one, test.get().file().path()))
                .orElseGet(() -> Processes.run(one)));
  }

  /** Suites put their process id into the names of the little programs that they try. */
  private boolean isProbe(List<String> words) {
    return words.stream().anyMatch(word -> word.contains(place.pid() + ".") && !word.contains("/"));
  }

  /**
   * An end that proves nothing, whatever the suite makes of it. A tool that is missing does not
   * count, since that is how suites find out whether they have it.
   */
  private Optional<String> trouble(String kind, Finished process) {
    Exit exit = process.exit();
    if (!process.output().whole()) {
      return Optional.of(Output.tooLarge("printed what"));
    } else if (kind.equals("compiler")
        && isProbe(process.command().arguments())
        && process.text().contains("internal compiler error")) {
      return Optional.of("crashed on a probe");
    }
    boolean provesNothing =
        exit instanceof Exit.TimedOut
            || (exit instanceof Exit.Lost && !kind.equals("tool"))
            || (exit instanceof Exit.Status status
                && status.signalled()
                && kind.equals("compiler"));
    return Optional.of(exit.describe()).filter(unused -> provesNothing);
  }
}
