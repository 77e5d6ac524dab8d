package io.github.dgrun.internal.abi.finding;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/**
 * One change.
 *
 * @param subject the symbol, class or member, spelt as in the baseline
 * @param readable the subject demangled, or else the subject
 * @param before what the baseline has, where the rule compares two values; else empty
 * @param after what the library has, likewise
 * @param release the first Java release that sees the change in a multi-release jar, if not all do
 */
public record AbiFinding(
    ChangeRule rule,
    String subject,
    String readable,
    String before,
    String after,
    Optional<Integer> release,
    Optional<Caveat> caveat,
    Set<Mark> marks) {

  /** What else is known of a change. */
  public enum Mark {
    /** The baseline had deprecated what is gone. */
    DEPRECATED,
    /** Clients were asked to compile, and with this they do not. */
    STOPS_COMPILING
  }

  /** The {@code after} of a constant whose value is now computed at run time. */
  public static final String NOT_A_CONSTANT = "a computed value";

  public static AbiFinding of(ChangeRule rule, String subject) {
    return of(rule, subject, "", "");
  }

  public static AbiFinding of(ChangeRule rule, String subject, String before, String after) {
    return new AbiFinding(
        rule, subject, subject, before, after, Optional.empty(), Optional.empty(), Set.of());
  }

  public AbiFinding readAs(String name) {
    return new AbiFinding(rule, subject, name, before, after, release, caveat, marks);
  }

  public AbiFinding from(int javaRelease) {
    return new AbiFinding(
        rule, subject, readable, before, after, Optional.of(javaRelease), caveat, marks);
  }

  public AbiFinding but(Caveat reason) {
    return new AbiFinding(
        rule, subject, readable, before, after, release, Optional.of(reason), marks);
  }

  public AbiFinding marked(Mark mark) {
    Set<Mark> more = EnumSet.of(mark);
    more.addAll(marks);
    return new AbiFinding(rule, subject, readable, before, after, release, caveat, more);
  }

  /** How results and lists of accepted breaks name it. */
  public String id() {
    return rule.id() + " " + subject;
  }

  public Severity severity() {
    return caveat
        .map(Caveat::severity)
        .orElse(marks.contains(Mark.STOPS_COMPILING) ? Severity.BREAK : rule.severity());
  }
}
