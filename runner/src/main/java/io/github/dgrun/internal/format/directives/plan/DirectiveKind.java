package io.github.dgrun.internal.format.directives.plan;

/** What a directive is called, takes and does. A new one needs a line in {@link DirectiveTable}. */
public interface DirectiveKind {
  /** Its name and then its arguments, the optional ones in brackets. */
  String usage();

  /** Changes the plan. A {@code BadTestException} is placed at the directive's line. */
  void apply(Directive directive, PlanBuilder plan);

  default String word() {
    return usage().split(" ", 2)[0];
  }

  /** Whether it says how the test is to fail, so that not just any failure will do. */
  default boolean statesFailure(Directive directive) {
    return false;
  }

  /** Whether it has no effect on a test that is never run. */
  default boolean needsRun() {
    return false;
  }
}
