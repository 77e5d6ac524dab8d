package io.github.dgrun.internal.format.directives.bless;

/** A test cannot be blessed. The message completes "not blessed: ". */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Refusal(String why) {
    super(why);
  }

  static Refusal beyondDirectives() {
    return new Refusal("no dg-error, dg-warning or dg-output would mend it");
  }

  static Refusal setUpAtFault(String cause) {
    return new Refusal("the set-up may be at fault; if this is meant, expect it by hand: " + cause);
  }

  static Refusal notBuilt() {
    return new Refusal(
        "it is to be run, but does not build; if it should not, add { dg-do compile }");
  }

  static Refusal notRejected(String where) {
    return new Refusal("it is a negative test, and nothing rejects it " + where);
  }
}
