package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.action.Inputs;
import io.github.dgrun.internal.action.Renaming;
import io.github.dgrun.internal.action.Task;
import io.github.dgrun.internal.action.Workspace;
import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.toolchain.Probes;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Checks that a failed build is the test's own doing: an empty program must build in the same way.
 */
final class EmptyProgramCheck {
  private static final String STEM = "dgrun-empty";

  /** Written thus because the flags may bring a {@code main} of their own, or Clang's -verify. */
  static final String SOURCE =
      """
      // expected-no-diagnostics
      #ifdef __ELF__
      __attribute__((weak))
      #endif
      int main(void) { return 0; }
      """;

  private record Control(Finished process, Inputs inputs) {}

  private final ToolchainContext context;
  private final Map<List<Object>, Once<Control>> built = new ConcurrentHashMap<>();

  EmptyProgramCheck(ToolchainContext context) {
    this.context = context;
  }

  boolean isNeededBy(TestPlan plan) {
    return context.isStrict()
        && (plan.expected().acceptsAnyBuildFailure() || plan.tolerance().expect() == Expect.FAIL);
  }

  /**
   * Builds in the test's folder, whose files the options may name.
   *
   * @throws BadTestException if nothing can be built in this way
   */
  void check(TestPlan plan, TestArguments arguments, List<String> libraries, Path folder) {
    CompilerDriver driver = arguments.driver();
    String source = driver.source(STEM);
    String product = CompilerDriver.product(STEM, plan.action());
    List<String> sources = arguments.inPlaceOfTest(source);
    List<String> options = Lists.concat(arguments.options(), libraries);
    List<Object> key =
        List.of(plan.action(), sources, options, plan.extraFiles(), plan.finalCode().isEmpty());
    Once<Control> build =
        new Once<>(
            () -> {
              Disk.replace(folder.resolve(source), SOURCE);
              Workspace workspace = new Workspace(context.actions(), folder, Renaming.NONE);
              Command command = driver.build(plan.action(), sources, options, product, folder);
              Finished process =
                  context.logged(
                      "an empty program", workspace.run(Task.of(Task.Kind.UNKEPT, command)));
              Disk.deleteTree(folder.resolve(source));
              Disk.deleteTree(folder.resolve(product));
              return new Control(process, workspace.account().inputs());
            });
    Control control = built.computeIfAbsent(key, unused -> build).get();
    context.addInputs(folder, control.inputs());
    if (!control.process().succeeded()) {
      throw new BadTestException(
          "even an empty program does not build with these flags: "
              + Probes.cause(control.process()));
    }
  }
}
