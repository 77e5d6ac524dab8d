package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.config.profile.TestRules;
import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Step;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.target.Board;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A board that must first show that it tells a passing program from a failing one. A simulator that
 * always exits with 0 would pass every test, and one that cannot load programs would answer every
 * probe with "no" and pass every test that should fail.
 */
final class CheckedBoard implements Board {
  private final ToolchainContext context;
  private final Board board;
  private final Supplier<Driver> driver;
  private final Once<List<Path>> programs = new Once<>(() -> List.of(build(0), build(3)));
  private boolean tried;
  private Optional<Exit> defect = Optional.empty();

  CheckedBoard(ToolchainContext context, Supplier<Driver> driver) {
    this.context = context;
    this.driver = driver;
    board = context.variation().board();
  }

  @Override
  public boolean isNative() {
    return board.isNative();
  }

  @Override
  public Set<String> traits() {
    return board.traits();
  }

  @Override
  public Finished run(Command command, int outputLimit) {
    Optional<Exit> fault = board.isNative() ? Optional.empty() : fault();
    return fault
        .map(lost -> new Finished(command, lost, Output.EMPTY, Duration.ZERO, 0))
        .orElseGet(() -> board.run(command, outputLimit));
  }

  /** A board that cannot be reached is tried again for the next test. */
  private synchronized Optional<Exit> fault() {
    if (tried) {
      return defect;
    }
    Finished passing = run(programs.get().get(0));
    Finished last = passing.succeeded() ? run(programs.get().get(1)) : passing;
    if (last.exit() instanceof Exit.Lost) {
      return Optional.of(last.exit());
    }
    tried = true;
    if (!passing.succeeded()) {
      String said = passing.text().strip().lines().findFirst().map(line -> ": " + line).orElse("");
      defect = lost("an empty program " + passing.exit().describe() + said);
    } else if (last.succeeded() || !(last.exit() instanceof Exit.Status)) {
      defect = lost("a program that returns 3 " + last.exit().describe());
    }
    return defect;
  }

  private Optional<Exit> lost(String what) {
    return Optional.of(new Exit.Lost("on " + context.variation().name() + " " + what));
  }

  private Finished run(Path folder) {
    TestRules rules = context.profile().rules();
    Command command = ToolchainContext.command(List.of("./board.exe"), folder, rules.timeout());
    return context.logged(
        "the board", Step.Purpose.RUN, board.run(command.withEnvironment(rules.environment()), 0));
  }

  private Path build(int status) {
    Path folder = context.newFolder("board");
    boolean cxx = driver.get().language() == Language.CXX;
    String source = cxx ? "board.cc" : "board.c";
    // The allocation makes it need the C++ library, as the tests do.
    String work = cxx ? "int* volatile one = new int; delete one;" : "";
    Disk.replace(
        folder.resolve(source), "int main(void) { %s return %s; }\n".formatted(work, status));
    Finished built =
        context.prepare(
            "the board",
            driver.get().build(Action.LINK, List.of(source), List.of("-w"), "board.exe", folder));
    if (!built.succeeded()) {
      throw new BadTestException(
          "cannot build a program to try the board with: " + built.output().excerpt().strip());
    }
    return folder;
  }
}
