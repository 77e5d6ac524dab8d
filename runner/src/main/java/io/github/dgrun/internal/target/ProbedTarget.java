package io.github.dgrun.internal.target;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.config.profile.Profiles;
import io.github.dgrun.internal.config.profile.Requirement;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Spelling;
import java.util.List;
import java.util.Map;

/** A target that answers from a profile's requirements. */
public record ProbedTarget(
    Map<String, Requirement> definitions,
    Board board,
    List<String> visibleFlags,
    List<String> defaultOptions,
    Prober prober)
    implements Target {
  private static final int MAX_CHAIN = 50;

  /** The toolchain's side: it builds and runs each probe, once. */
  public interface Prober {
    String triplet();

    boolean passes(String name, Requirement.Probe probe);
  }

  public ProbedTarget {
    definitions.keySet().forEach(name -> checkDefinition(name, List.of(), definitions));
  }

  private static void checkDefinition(
      String name, List<String> chain, Map<String, Requirement> all) {
    if (chain.contains(name) || chain.size() > MAX_CHAIN) {
      throw new CannotRunException(
          Profiles.FILE_NAME + ": the requirement " + name + " is defined in terms of itself");
    }
    Requirement requirement = all.get(name);
    if (requirement == null) {
      String problem =
          chain.get(chain.size() - 1)
              + " names the unknown "
              + name
              + Spelling.suggestion(name, all.keySet());
      throw new CannotRunException(Profiles.FILE_NAME + ": the requirement " + problem);
    }
    if (requirement instanceof Requirement.Derived derived) {
      List<String> longer = Lists.concat(chain, List.of(name));
      Conditions.names(derived.condition())
          .forEach(other -> checkDefinition(Requirement.canonical(other), longer, all));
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
  public boolean has(String name, String argument, List<String> options) {
    Requirement requirement = definitions.get(name);
    if (requirement instanceof Requirement.Probe probe) {
      return prober.passes(name, probe.asked(argument, options));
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
