package io.github.dgrun.internal.format.directives.plan;

/**
 * The directives that divide a file into cases. {@link Case} reads them before any plan is made.
 */
public enum CaseDirective implements DirectiveKind {
  CASE("dg-case NAME"),
  END("dg-end-case");

  private final String usage;

  CaseDirective(String usage) {
    this.usage = usage;
  }

  @Override
  public String usage() {
    return usage;
  }

  @Override
  public void apply(Directive directive, PlanBuilder plan) {}
}
