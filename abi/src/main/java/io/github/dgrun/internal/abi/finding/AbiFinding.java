package io.github.dgrun.internal.abi.finding;

import java.util.EnumSet;
import java.util.List;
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
 * @param annotations those that the baseline has on the subject and around it
 */
public record AbiFinding(
    ChangeRule rule,
    String subject,
    String readable,
    String before,
    String after,
    Optional<Integer> release,
    Optional<Caveat> caveat,
    Set<Mark> marks,
    Causes causes,
    Set<String> annotations) {
  /**
   * Why the layout of a native symbol changed.
   *
   * @param own what changed in the symbol itself
   * @param types the changed types that it leads to
   */
  public record Causes(List<String> own, List<ChangedType> types) {
    static final Causes NONE = new Causes(List.of(), List.of());
  }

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
        rule,
        subject,
        subject,
        before,
        after,
        Optional.empty(),
        Optional.empty(),
        Set.of(),
        Causes.NONE,
        Set.of());
  }

  public AbiFinding readAs(String name) {
    return new AbiFinding(
        rule, subject, name, before, after, release, caveat, marks, causes, annotations);
  }

  public AbiFinding from(int javaRelease) {
    return new AbiFinding(
        rule,
        subject,
        readable,
        before,
        after,
        Optional.of(javaRelease),
        caveat,
        marks,
        causes,
        annotations);
  }

  public AbiFinding but(Caveat reason) {
    return new AbiFinding(
        rule,
        subject,
        readable,
        before,
        after,
        release,
        Optional.of(reason),
        marks,
        causes,
        annotations);
  }

  public AbiFinding marked(Mark mark) {
    Set<Mark> more = EnumSet.of(mark);
    more.addAll(marks);
    return new AbiFinding(
        rule, subject, readable, before, after, release, caveat, more, causes, annotations);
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

  public AbiFinding causedBy(Causes found) {
    return new AbiFinding(
        rule, subject, readable, before, after, release, caveat, marks, found, annotations);
  }

  public AbiFinding annotatedWith(Set<String> names) {
    return new AbiFinding(
        rule, subject, readable, before, after, release, caveat, marks, causes, names);
  }

  /** Whether it would remain if none of its types had changed. */
  public boolean isItsOwnCause() {
    return causes.types().isEmpty() || !causes.own().isEmpty();
  }

  /** The class of a jar that it is about. */
  public Optional<String> className() {
    return rule.isOfAClass() ? Optional.of(subject.split("[# ]", 2)[0]) : Optional.empty();
  }

  /** The package of a jar that it is about. */
  public Optional<String> packageName() {
    return rule == ChangeRule.PACKAGE_NOT_EXPORTED
        ? Optional.of(subject)
        : className().map(name -> name.substring(0, Math.max(0, name.lastIndexOf('.'))));
  }
}
