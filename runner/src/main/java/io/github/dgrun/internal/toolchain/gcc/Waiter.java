package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.Resources;
import io.github.dgrun.internal.support.process.Artifacts;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.toolchain.Probes;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.plan.ExpectedExit;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Tells a signal from an exit with 128 + its number, which a JVM and a shell cannot. A small parent
 * process does that, built for the board so that it has the board's numbers.
 */
final class Waiter {
  private static final String PROGRAM = ".dgrun-wait";
  private static final String NOTE = ".dgrun-end";

  private final ToolchainContext context;
  private final Once<Path> built;

  Waiter(ToolchainContext context, Supplier<CompilerDriver> driver) {
    this.context = context;
    built = new Once<>(() -> build(driver.get()));
  }

  private Path build(CompilerDriver driver) {
    Path folder = context.newFolder("waiter");
    String source = driver.source("waiter");
    String names =
        ExpectedExit.SIGNALS.stream()
            .map(name -> " NAME(" + name + ")")
            .collect(Collectors.joining());
    Disk.replace(
        folder.resolve(source),
        "#define NOTE \"%s\"\n#define SIGNALS%s\n%s"
            .formatted(NOTE, names, Resources.text("internal/toolchain/waiter.c")));
    Finished process =
        BuildActions.shared(context, "dg-exit", driver.bareLink(source, PROGRAM, folder));
    if (!process.succeeded()) {
      throw new BadTestException(
          "dg-exit cannot tell a signal from a status on this target: " + Probes.cause(process));
    }
    return folder;
  }

  /** Has a program run below the waiter, and gives its status a cause. */
  Finished run(Command program, Function<Command, Finished> launch) {
    Path folder = program.folder();
    Disk.copy(built.get().resolve(PROGRAM), folder.resolve(PROGRAM));
    context.addInputs(folder, context.actions().in(built.get()).account().inputs());
    Disk.deleteFile(folder.resolve(NOTE));
    // A simulator hands a new program to the system, which needs the simulator again.
    List<String> words =
        Lists.concat(
            List.of("./" + PROGRAM), context.variation().board().simulator(), program.arguments());
    Finished run = launch.apply(program.withArguments(words));
    Optional<String> signal =
        Artifacts.read(folder.resolve(NOTE)).filter(note -> note.endsWith("\n")).map(String::strip);
    Disk.deleteFile(folder.resolve(NOTE));
    if (signal.isEmpty() || !(run.exit() instanceof Exit.Status status)) {
      return run;
    }
    Exit.Cause cause = signal.get().isEmpty() ? Exit.Cause.EXIT : Exit.Cause.SIGNAL;
    return run.withExit(new Exit.Status(status.code(), cause, signal.get()));
  }
}
