package io.github.dgrun.internal.abi.finding;

import java.util.Optional;

/**
 * One change.
 *
 * @param subject the symbol, class or member, spelt as in the baseline
 * @param readable the subject demangled, or else the subject
 * @param before what the baseline has, where the rule compares two values; else empty
 * @param after what the library has, likewise
 * @param release the first Java release that sees the change in a multi-release jar, if not all do
 */
public record Finding(
    Rule rule,
    String subject,
    String readable,
    String before,
    String after,
    Optional<Integer> release,
    Optional<Caveat> caveat) {

  /** The {@code after} of a constant whose value is now computed at run time. */
  public static final String NOT_A_CONSTANT = "a computed value";

  public static Finding of(Rule rule, String subject) {
    return of(rule, subject, "", "");
  }

  public static Finding of(Rule rule, String subject, String before, String after) {
    return new Finding(rule, subject, subject, before, after, Optional.empty(), Optional.empty());
  }

  public Finding readAs(String name) {
    return new Finding(rule, subject, name, before, after, release, caveat);
  }

  public Finding from(int javaRelease) {
    return new Finding(rule, subject, readable, before, after, Optional.of(javaRelease), caveat);
  }

  public Finding but(Caveat reason) {
    return new Finding(rule, subject, readable, before, after, release, Optional.of(reason));
  }

  /** How results and lists of accepted breaks name it. */
  public String id() {
    return rule.id() + " " + subject;
  }

  public Severity severity() {
    return caveat.map(Caveat::severity).orElse(rule.severity());
  }
}
