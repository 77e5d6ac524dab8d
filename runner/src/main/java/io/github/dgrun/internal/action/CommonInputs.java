package io.github.dgrun.internal.action;

import org.jspecify.annotations.Nullable;

/** The growing inputs that count for each test of a worker. A kept result has one name for them. */
public final class CommonInputs {
  private final Actions actions;
  private Inputs all = Inputs.NONE;
  private @Nullable Inputs bundled;

  public CommonInputs(Actions actions) {
    this.actions = actions;
  }

  public void add(Inputs more) {
    if (more.obstacle().isPresent() || !all.lists().containsAll(more.lists())) {
      all = all.and(more);
      bundled = null;
    }
  }

  public Inputs get() {
    if (bundled == null) {
      bundled = actions.scope() == Actions.Scope.ALL ? actions.lists.bundle(all) : all;
    }
    return bundled;
  }
}
