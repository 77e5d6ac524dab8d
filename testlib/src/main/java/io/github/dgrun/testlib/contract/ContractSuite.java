package io.github.dgrun.testlib.contract;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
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
  private final Set<String> omitted;
  private final List<Waiver> waivers;
  private final long seed;
  private final int sequences;

  ContractSuite(Subject subject) {
    this(subject, Set.of(), List.of(), 1, 400);
  }

  private ContractSuite(
      Subject subject, Set<String> omitted, List<Waiver> waivers, long seed, int sequences) {
    this.subject = subject;
    this.omitted = omitted;
    this.waivers = waivers;
    this.seed = seed;
    this.sequences = sequences;
  }

  /** Adds traits of the subject. */
  public ContractSuite with(Trait... traits) {
    for (Trait trait : traits) {
      if ((trait == Trait.REFUSES_NULL || trait == Trait.SERIALIZABLE)
          && subject.kind().compareTo(Kind.MAP) > 0) {
        throw new IllegalArgumentException(trait + " is a trait of collections and maps");
      }
    }
    return new ContractSuite(
        subject.with(List.of(traits), List.of()), omitted, waivers, seed, sequences);
  }

  /**
   * Names optional methods, such as {@code "add"} or {@code "Iterator.remove"}, that must throw
   * {@link UnsupportedOperationException} wherever they would change the subject.
   */
  public ContractSuite unsupported(String... methods) {
    Set<String> optional = subject.optionalMethods();
    for (String method : methods) {
      if (!optional.contains(method)) {
        throw new IllegalArgumentException(
            "\"" + method + "\" is none of the optional methods " + optional);
      }
    }
    return new ContractSuite(
        subject.with(List.of(), List.of(methods)), omitted, waivers, seed, sequences);
  }

  /** Leaves out one of the {@link #checks}, such as {@code "exception safety"}. */
  public ContractSuite without(String check) {
    if (chosen().stream().noneMatch(each -> each.name().equals(check))) {
      throw new IllegalArgumentException(
          "\"" + check + "\" is none of the checks " + checks().keySet());
    }
    Set<String> more = new HashSet<>(omitted);
    more.add(check);
    return new ContractSuite(subject, more, waivers, seed, sequences).requireChecks(check);
  }

  /**
   * Excuses one known failure, and still checks the rest. The name is a method's, a check's, or
   * both, as in {@code "exception safety: remove"}; a failure suggests it. The waiver becomes a
   * check of its own, which fails once what it excuses no longer does.
   */
  public ContractSuite waive(String name, String reason) {
    Waiver waiver = new Waiver(name, reason);
    if (reason.isBlank()) {
      throw new IllegalArgumentException("\"" + name + "\" is waived only with a reason");
    } else if (remaining(waivers).stream().noneMatch(waiver::touches)) {
      throw new IllegalArgumentException(
          "\"" + name + "\" is no method or check that is left in " + checks().keySet());
    }
    List<Waiver> more = new ArrayList<>(waivers);
    more.add(waiver);
    return new ContractSuite(subject, omitted, more, seed, sequences).requireChecks(name);
  }

  private ContractSuite requireChecks(String leftOut) {
    if (remaining(waivers).isEmpty()) {
      throw new IllegalArgumentException("without \"" + leftOut + "\", nothing would be checked");
    }
    return this;
  }

  private List<Kind.Check> chosen() {
    return subject.checks().stream().filter(check -> !omitted.contains(check.name())).toList();
  }

  private List<Kind.Check> remaining(List<Waiver> applied) {
    List<Kind.Check> checks = chosen();
    for (Waiver waiver : applied) {
      checks = checks.stream().flatMap(check -> waiver.applyTo(check).stream()).toList();
    }
    return checks;
  }

  private void requireFailure(Waiver waiver) {
    if (remaining(waivers.stream().filter(other -> !other.equals(waiver)).toList()).stream()
        .filter(waiver::touches)
        .noneMatch(check -> new Explorer(subject, check, seed).findsFailure(sequences))) {
      throw new AssertionError(
          "\""
              + waiver.name()
              + "\" is waived ("
              + waiver.reason()
              + "), but no longer fails; remove the waiver");
    }
  }

  /** Draws other sequences. The seed is 1 at first, so every run makes the same calls. */
  public ContractSuite seed(long seed) {
    return new ContractSuite(subject, omitted, waivers, seed, sequences);
  }

  /** Sets the number of sequences in each check, which is 400 at first. */
  public ContractSuite sequences(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("count must be at least 1, but is " + count);
    }
    return new ContractSuite(subject, omitted, waivers, seed, count);
  }

  /** Runs every check, up to the first that fails. */
  public void verify() {
    checks().values().forEach(Runnable::run);
  }

  /** The checks by name, for a test framework. Each runs by itself, on any thread. */
  public Map<String, Runnable> checks() {
    Map<String, Runnable> named = new LinkedHashMap<>();
    for (Kind.Check check : remaining(waivers)) {
      named.put(check.name(), () -> new Explorer(subject, check, seed).explore(sequences));
    }
    for (Waiver waiver : waivers) {
      named.put(
          "waived " + waiver.name() + " (" + waiver.reason() + ")", () -> requireFailure(waiver));
    }
    return Collections.unmodifiableMap(named);
  }
}
