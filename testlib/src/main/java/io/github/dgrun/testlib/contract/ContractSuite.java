package io.github.dgrun.testlib.contract;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Runs seeded sequences of calls on a subject and on a model from the JDK. The first sequence on
 * which they differ is shrunk, and printed as Java. Instances are immutable.
 */
public final class ContractSuite {
  private final Subject subject;
  private final List<Kind.Check> checks;
  private final long seed;
  private final int sequences;

  ContractSuite(Subject subject) {
    this(subject, subject.kind().checks(), 1, 400);
  }

  private ContractSuite(Subject subject, List<Kind.Check> checks, long seed, int sequences) {
    this.subject = subject;
    this.checks = checks;
    this.seed = seed;
    this.sequences = sequences;
  }

  /** Adds traits of the subject. */
  public ContractSuite with(Trait... traits) {
    return new ContractSuite(subject.with(List.of(traits), List.of()), checks, seed, sequences);
  }

  /**
   * Names optional methods, such as {@code "add"} or {@code "Iterator.remove"}, that must throw
   * {@link UnsupportedOperationException} wherever they would change the subject.
   */
  public ContractSuite unsupported(String... methods) {
    Set<String> optional = subject.kind().optionalMethods();
    for (String method : methods) {
      if (!optional.contains(method)) {
        throw new IllegalArgumentException(
            "\"" + method + "\" is none of the optional methods " + optional);
      }
    }
    return new ContractSuite(subject.with(List.of(), List.of(methods)), checks, seed, sequences);
  }

  /** Leaves out one of the {@link #checks}, such as {@code "exception safety"}. */
  public ContractSuite without(String check) {
    List<Kind.Check> others = checks.stream().filter(each -> !each.name().equals(check)).toList();
    if (others.size() == checks.size()) {
      throw new IllegalArgumentException(
          "\"" + check + "\" is none of the checks " + checks().keySet());
    }
    if (others.isEmpty()) {
      throw new IllegalArgumentException("without \"" + check + "\", nothing would be checked");
    }
    return new ContractSuite(subject, others, seed, sequences);
  }

  /** Draws other sequences. The seed is 1 at first, so every run makes the same calls. */
  public ContractSuite seed(long seed) {
    return new ContractSuite(subject, checks, seed, sequences);
  }

  /** Sets the number of sequences in each check, which is 400 at first. */
  public ContractSuite sequences(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("count must be at least 1, but is " + count);
    }
    return new ContractSuite(subject, checks, seed, count);
  }

  /** Runs every check, up to the first that fails. */
  public void verify() {
    checks().values().forEach(Runnable::run);
  }

  /** The checks by name, for a test framework. Each runs by itself, on any thread. */
  public Map<String, Runnable> checks() {
    Map<String, Runnable> named = new LinkedHashMap<>();
    for (Kind.Check check : checks) {
      named.put(check.name(), () -> new Explorer(subject, check, seed).explore(sequences));
    }
    return Collections.unmodifiableMap(named);
  }
}
