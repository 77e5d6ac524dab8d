package io.github.dgrun.internal.format.directives.bless;

/** A test cannot be blessed. The message completes "not blessed: ". */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Refusal(String why) {
    super(why);
  }
}
