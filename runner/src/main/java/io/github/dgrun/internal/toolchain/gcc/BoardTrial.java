package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.config.profile.TestRules;
import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Step;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.target.Board;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Tries a board with a program that returns 0, and one that returns 3. */
final class BoardTrial {
  private static final String PROGRAM = "board.exe";

  private final ToolchainContext context;
  private final Board board;
  private final Driver driver;
  private final List<String> options;
  private final Once<List<Finished>> builds = new Once<>(() -> List.of(build(0), build(3)));
  private Optional<Exit> ofEmptyProgram = Optional.empty();
  private Optional<Exit> defect = Optional.empty();

  BoardTrial(ToolchainContext context, Driver driver, List<String> options) {
    this.context = context;
    this.driver = driver;
    this.options = options;
    board = context.variation().board();
  }

  /** The fault, if the empty program links and then ends in just this way. */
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
    TestRules rules = context.profile().rules();
    Command command =
        ToolchainContext.command(List.of("./" + PROGRAM), build.command().folder(), rules.timeout())
            .withEnvironment(board.isNative() ? driver.loaderVariables() : Map.of())
            .withEnvironment(rules.environment());
    return context.logged("the board", Step.Purpose.RUN, board.run(command, 0));
  }

  private Finished build(int status) {
    Path folder = context.newFolder("board");
    boolean cxx = driver.language() == Language.CXX;
    String source = cxx ? "board.cc" : "board.c";
    // The allocation makes it need the C++ library, as the tests do.
    String work = cxx ? "int* volatile one = new int; delete one;" : "";
    Disk.replace(
        folder.resolve(source), "int main(void) { %s return %s; }\n".formatted(work, status));
    return context.prepare(
        "the board",
        driver.build(
            Action.LINK, List.of(source), Lists.concat(options, List.of("-w")), PROGRAM, folder));
  }
}
