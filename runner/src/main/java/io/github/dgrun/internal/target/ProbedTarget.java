package io.github.dgrun.internal.target;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.config.profile.Profiles;
import io.github.dgrun.internal.config.profile.Requirement;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A target that answers from a profile's requirements, building and running each probe once. */
public final class ProbedTarget implements Target {
  private static final int MAX_CHAIN = 50;

  /** The toolchain's side: it builds and runs probes. */
  public interface Prober {
    String triplet();

    boolean passes(String name, Requirement.Probe probe);
  }

  private final Map<String, Requirement> requirements;
  private final Board board;
  private final List<String> visibleFlags;
  private final List<String> defaultOptions;
  private final Prober prober;
  private final Map<Requirement.Probe, Once<Boolean>> answers = new ConcurrentHashMap<>();

  public ProbedTarget(
      Map<String, Requirement> requirements,
      Board board,
      List<String> visibleFlags,
      List<String> defaultOptions,
      Prober prober) {
    this.requirements = requirements;
    this.board = board;
    this.visibleFlags = visibleFlags;
    this.defaultOptions = defaultOptions;
    this.prober = prober;
    requirements.keySet().forEach(name -> checkDefinition(name, new ArrayList<>()));
  }

  private void checkDefinition(String name, List<String> chain) {
    if (chain.contains(name) || chain.size() > MAX_CHAIN) {
      throw new CannotRunException(
          Profiles.FILE_NAME + ": the requirement " + name + " is defined in terms of itself");
    }
    Requirement requirement = requirements.get(name);
    if (requirement == null) {
      throw new CannotRunException(
          "%s: the requirement %s names the unknown %s%s"
              .formatted(
                  Profiles.FILE_NAME,
                  chain.get(chain.size() - 1),
                  name,
                  Spelling.suggestion(name, requirements.keySet())));
    }
    if (requirement instanceof Requirement.Derived derived) {
      List<String> longer = Lists.concat(chain, List.of(name));
      Conditions.names(derived.condition())
          .forEach(other -> checkDefinition(Requirement.canonical(other), longer));
    }
  }

  @Override
  public String triplet() {
    return prober.triplet();
  }

  @Override
  public boolean isNative() {
    return board.isNative();
  }

  @Override
  public List<String> visibleFlags() {
    return visibleFlags;
  }

  @Override
  public List<String> defaultOptions() {
    return defaultOptions;
  }

  @Override
  public Set<String> requirements() {
    return requirements.keySet();
  }

  @Override
  public boolean takesArgument(String requirement) {
    return requirements.get(requirement) instanceof Requirement.Probe probe
        && probe.takesArgument();
  }

  @Override
  public boolean has(String name, String argument, List<String> options) {
    Requirement requirement = requirements.get(name);
    if (requirement instanceof Requirement.Probe probe) {
      return answers
          .computeIfAbsent(
              probe.asked(argument, options), asked -> new Once<>(() -> prober.passes(name, asked)))
          .get();
    } else if (requirement instanceof Requirement.Derived derived) {
      return new Conditions(this, options).hold(derived.condition());
    } else if (requirement instanceof Requirement.Variable variable) {
      return !Environment.all().getOrDefault(variable.name(), "").isEmpty();
    } else if (requirement instanceof Requirement.BoardTrait trait) {
      return board.traits().contains(trait.name());
    }
    throw new BadTestException(
        "unknown requirement " + name + Spelling.suggestion(name, requirements()));
  }
}
