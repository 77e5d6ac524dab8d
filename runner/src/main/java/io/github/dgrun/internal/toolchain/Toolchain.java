package io.github.dgrun.internal.toolchain;

import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.target.Target;
import io.github.dgrun.internal.toolchain.plan.Plan;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Builds and runs the tests of some languages, in one variation. Many threads use it at once. */
public interface Toolchain extends AutoCloseable {
  /** What tests in this language may ask about. A compiler that cannot start ends the run here. */
  Target target(Language language);

  /**
   * The jobs that try these tests, in order, with any preparations that speed them up.
   *
   * @param plans the most urgent first
   */
  default List<Runnable> arrange(List<TestPlan> plans, int workers, Consumer<Plan> attempt) {
    return plans.stream().<Runnable>map(plan -> () -> attempt.accept(plan)).toList();
  }

  /** Builds a test in its own working folder. */
  Build build(TestPlan plan, Path folder);

  /** Runs what was built, keeping this many bytes of its output whole. */
  Finished run(TestPlan plan, Command program, int outputLimit);

  /** The settings, such as flags, that a test's results depend on and that are in no file. */
  default String identity(TestPlan plan) {
    return "";
  }

  @Override
  default void close() {}
}
