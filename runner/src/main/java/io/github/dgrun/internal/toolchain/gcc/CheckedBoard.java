package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.model.Strictness;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.target.Board;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.plan.Expectations;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * A board that must show that it tells a passing program from a failing one. A simulator that
 * always exits with 0 would pass every test, and a board that cannot start programs would answer
 * every probe with "no" and pass every test that should fail. This machine is trusted with programs
 * for its own processor, until a failure is about to count as expected.
 */
final class CheckedBoard implements Board {

  private final ToolchainContext context;
  private final Board board;
  private final Supplier<Driver> driver;
  private final Map<List<String>, BoardTrial> trials = new ConcurrentHashMap<>();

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
    return run(List.of(), command, outputLimit);
  }

  /** Runs a test's program. */
  Finished run(TestPlan plan, Command command, int outputLimit) {
    List<String> machine = Option.MACHINE.within(plan.options());
    Finished run = run(machine, command, outputLimit);
    Expectations expected = plan.expected();
    boolean failedAsExpected =
        context.profile().rules().strictness() == Strictness.STRICT
            && run.exit() instanceof Exit.Status
            && !run.succeeded()
            && (expected.ending() != Expectations.Ending.SUCCESS
                || expected.execution() == Expect.FAIL);
    return failedAsExpected && board.isNative()
        ? trial(machine).faultLike(run.exit()).map(run::withExit).orElse(run)
        : run;
  }

  private Finished run(List<String> machine, Command command, int outputLimit) {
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

  private BoardTrial trial(List<String> options) {
    return trials.computeIfAbsent(options, key -> new BoardTrial(context, driver.get(), key));
  }
}
