package io.github.dgrun.internal.performance.meter;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.performance.sample.Setup;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds the best meter that works on this machine. */
public final class Meters {
  private Meters() {}

  /**
   * The meter for times and memory.
   *
   * @param compilers commands that may be able to compile C for this machine
   */
  public static Meter forTime(
      List<List<String>> compilers, Set<Language> languages, ToolchainContext context) {
    Path folder = Disk.createFolder(context.scratch().resolve("meter"));
    Optional<Meter> meter =
        compilers.stream()
            .flatMap(compiler -> ProcessMeter.build(compiler, folder, context).stream())
            .findFirst();
    if (meter.isPresent()) {
      return meter.get();
    } else if (!languages.equals(Set.of(Language.JAVA))) {
      throw new CannotRunException(
          "cannot build the program that measures tests; it needs a POSIX system and a C or C++"
              + " compiler for this machine (the log has what each one said)");
    }
    context
        .events()
        .accept(
            Event.info(
                "There is no C compiler, so each JVM measures itself: CPU time has steps of 10 ms,"
                    + " and only Linux tells peak memory."));
    return JvmMeter.create(folder);
  }

  /** The first of these instruction counters that works. */
  public static Optional<Meter> counter(List<Setup.Instrument> choices, ToolchainContext context) {
    for (Setup.Instrument choice : choices) {
      Meter meter = choice == Setup.Instrument.PERF ? new PerfMeter() : new ValgrindMeter();
      Path folder = Disk.createFolder(context.scratch().resolve(choice.key()));
      Finished trial =
          context.prepare(choice.key(), Command.of(meter.wrap(List.of("true"), folder)).in(folder));
      try {
        if (trial.succeeded() && !meter.read(trial, folder).isEmpty()) {
          return Optional.of(meter);
        }
      } catch (BadTestException e) {
        context.events().accept(Event.trace(e.problem()));
      }
    }
    return Optional.empty();
  }

  /** As {@link #counter}, for a run that cannot do without one. */
  public static Meter forInstructions(List<Setup.Instrument> choices, ToolchainContext context) {
    return counter(choices, context).orElseThrow(() -> noCounter(choices));
  }

  private static CannotRunException noCounter(List<Setup.Instrument> choices) {
    return new CannotRunException(
        choices.size() == 1
            ? "the baseline's instructions were counted by "
                + choices.get(0).key()
                + ", which does not work here"
            : "cannot count instructions: install valgrind, or perf on a machine that lets it read"
                + " the processor's counters");
  }

  static String text(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new BadTestException("the program ended without leaving its measurements");
    }
    return Text.read(file);
  }
}
