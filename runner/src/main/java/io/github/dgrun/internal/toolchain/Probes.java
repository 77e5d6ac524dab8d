package io.github.dgrun.internal.toolchain;

import io.github.dgrun.internal.config.profile.Requirement;
import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Step;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.target.ProbedTarget;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/**
 * Builds and runs the probes of requirements, each once. A "no" skips tests, so a fault must not
 * pass for one: it leaves the requirement undecided.
 *
 * @param <P> a built probe
 */
public abstract class Probes<P> implements ProbedTarget.Prober {
  private static final int LINES_OF_CAUSE = 3;

  /** A probe, and the compiler that refused to build it, if one did. */
  public record Built<P>(P program, Optional<Finished> refusal) {}

  protected final ToolchainContext context;
  private final Optional<String> emptyProgram;
  private final Map<Requirement.Probe, Once<Built<P>>> built = new ConcurrentHashMap<>();
  private final Map<Requirement.Probe, Once<Optional<Finished>>> refusals =
      new ConcurrentHashMap<>();

  /** With the source of an empty program, a "no" counts only if that program gets a "yes". */
  protected Probes(ToolchainContext context, Optional<String> emptyProgram) {
    this.context = context;
    this.emptyProgram = emptyProgram;
  }

  protected abstract Built<P> build(String name, Requirement.Probe probe);

  protected abstract Finished run(P program, List<String> arguments);

  @Override
  public boolean passes(String name, Requirement.Probe probe) {
    if (refusal(name, probe).isEmpty()) {
      return true;
    }
    // Without the probe's own flags: whether those work is often the very question.
    Optional<Finished> control =
        emptyProgram.flatMap(source -> refusal(name, program(probe, source, List.of())));
    if (control.isPresent()) {
      throw undecided(
          name, "even an empty program fails with these flags: " + cause(control.get()));
    }
    return false;
  }

  private static Requirement.Probe program(
      Requirement.Probe like, String source, List<String> flags) {
    return new Requirement.Probe(
        like.action(), source, like.needsCxx(), flags, List.of(), List.of());
  }

  /** The process that said "no", if one did. */
  private Optional<Finished> refusal(String name, Requirement.Probe probe) {
    String label = emptyProgram.equals(Optional.of(probe.source())) ? name + "'s control" : name;
    return refusals.computeIfAbsent(probe, key -> new Once<>(() -> ask(label, key))).get();
  }

  private Optional<Finished> ask(String name, Requirement.Probe probe) {
    // One program serves every argument, such as each named locale.
    Requirement.Probe program = program(probe, probe.source(), probe.flags());
    Built<P> made = built.computeIfAbsent(program, key -> new Once<>(() -> build(name, key))).get();
    Optional<Finished> refusal = made.refusal();
    if (refusal.isEmpty() && probe.action() == Action.RUN) {
      Finished run = run(made.program(), probe.arguments());
      context.logged("probe " + name, Step.Purpose.RUN, run);
      // A probe may say "no" by crashing, as on an unknown instruction, but not by being killed.
      if (!(run.exit() instanceof Exit.Status status) || status.killed()) {
        throw undecided(name, "its probe " + run.exit().describe());
      }
      refusal = run.succeeded() ? Optional.empty() : Optional.of(run);
    }
    String asked = String.join(" ", Lists.concat(List.of(name), probe.flags(), probe.arguments()));
    context.trace("requirement " + asked + (refusal.isEmpty() ? ": yes" : ": no"));
    return refusal;
  }

  /** The first lines that a failed process printed, or else how it ended. */
  public static String cause(Finished process) {
    String said =
        process.output().excerpt().lines().limit(LINES_OF_CAUSE).collect(Collectors.joining("; "));
    return said.isBlank() ? "it " + process.exit().describe() : said;
  }

  protected static BadTestException undecided(String name, String cause) {
    return new BadTestException("cannot tell whether the target has " + name + ": " + cause);
  }
}
