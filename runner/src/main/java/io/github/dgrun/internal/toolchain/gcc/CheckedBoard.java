package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Step;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.target.Board;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.plan.Expectations;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * A board that must show that it tells a passing program from a failing one. A simulator that
 * always exits with 0 would pass every test, and a board that cannot start programs would answer
 * every probe with "no" and pass every test that should fail. This machine is trusted with programs
 * for its own processor, until a failure is about to count as expected.
 */
final class CheckedBoard {
  private static final String PROGRAM = "board.exe";

  private final ToolchainContext context;
  private final Board board;
  private final Supplier<CompilerDriver> driver;
  private final Map<List<String>, Trial> trials = new ConcurrentHashMap<>();

  CheckedBoard(ToolchainContext context, Supplier<CompilerDriver> driver) {
    this.context = context;
    this.driver = driver;
    board = context.variation().board();
  }

  /** Runs a test's program. */
  Finished run(TestPlan plan, Command command, int outputLimit) {
    List<String> machine = Option.MACHINE.within(plan.options());
    Finished run = run(machine, command, outputLimit);
    Expectations expected = plan.expected();
    boolean failedAsExpected =
        context.isStrict()
            && run.exit() instanceof Exit.Status
            && !run.succeeded()
            && (expected.ending() != Expectations.Ending.SUCCESS
                || expected.execution() == Expect.FAIL);
    return failedAsExpected && board.isNative()
        ? trial(machine).faultLike(run.exit()).map(run::withExit).orElse(run)
        : run;
  }

  Finished run(List<String> machine, Command command, int outputLimit) {
    Optional<Exit> fault = Optional.empty();
    if (!board.isNative()) {
      fault = trial(List.of()).fault();
    } else if (Processor.isForeign(command.folder().resolve(command.arguments().get(0)))) {
      // The system would hand such a file to a shell, whose complaint looks like any failure.
      fault = trial(machine).fault();
    }
    return fault
        .map(lost -> new Finished(command, lost, Output.EMPTY, Duration.ZERO, 0))
        .orElseGet(() -> board.run(command, outputLimit));
  }

  private Trial trial(List<String> options) {
    return trials.computeIfAbsent(options, Trial::new);
  }

  /**
   * Tries the board, under some options for the machine, with a program that returns 0, and one
   * that returns 3.
   */
  private final class Trial {

    private final List<String> options;
    private final Once<List<Finished>> builds = new Once<>(() -> List.of(build(0), build(3)));
    private Optional<Exit> ofEmptyProgram = Optional.empty();
    private Optional<Exit> defect = Optional.empty();

    Trial(List<String> options) {
      this.options = options;
    }

    /** The board's fault, if even an empty program ends with this exit. */
    synchronized Optional<Exit> faultLike(Exit exit) {
      return builds.get().stream().allMatch(Finished::succeeded)
          ? fault().filter(any -> ofEmptyProgram.equals(Optional.of(exit)))
          : Optional.empty();
    }

    /** A board that cannot be reached is tried again for the next test. */
    synchronized Optional<Exit> fault() {
      if (ofEmptyProgram.isPresent()) {
        return defect;
      }
      Finished passing = run(builds.get().get(0));
      Finished last = passing.succeeded() ? run(builds.get().get(1)) : passing;
      if (last.exit() instanceof Exit.Lost && !board.isNative()) {
        return Optional.of(last.exit());
      }
      ofEmptyProgram = Optional.of(passing.exit());
      if (!passing.succeeded()) {
        defect = lost(whyNot(passing));
      } else if (last.succeeded() || !(last.exit() instanceof Exit.Status)) {
        defect = lost("a program that returns 3 " + last.exit().describe());
      }
      return defect;
    }

    private String whyNot(Finished run) {
      if (board.isNative() && Processor.isForeign(run.command().folder().resolve(PROGRAM))) {
        return "a program for another processor or system cannot start; name a board with"
            + " --target_board, or set CMAKE_CROSSCOMPILING_EMULATOR";
      }
      String said = run.text().strip().lines().findFirst().map(line -> ": " + line).orElse("");
      return "an empty program " + run.exit().describe() + said;
    }

    private Optional<Exit> lost(String what) {
      return Optional.of(new Exit.Lost("on " + context.variation().name() + " " + what));
    }

    private Finished run(Finished build) {
      if (!build.succeeded()) {
        throw new BadTestException(
            "cannot build a program to try the board with: " + build.output().excerpt().strip());
      }
      Command command = driver.get().program(List.of("./" + PROGRAM), build.command().folder());
      return context.logged("the board", Step.Purpose.RUN, board.run(command, 0));
    }

    private Finished build(int status) {
      Path folder = context.newFolder("board");
      boolean cxx = driver.get().language() == Language.CXX;
      String source = driver.get().source("board");
      // The allocation makes it need the C++ library, as the tests do.
      String work = cxx ? "int* volatile one = new int; delete one;" : "";
      Disk.replace(
          folder.resolve(source), "int main(void) { %s return %s; }\n".formatted(work, status));
      List<String> flags = Lists.concat(options, List.of("-w"));
      return context.prepare(
          "the board", driver.get().build(Action.LINK, List.of(source), flags, PROGRAM, folder));
    }
  }
}
