package io.github.dgrun.internal.toolchain;

import io.github.dgrun.internal.action.Actions;

/**
 * Which shortcuts a run may take. None of them may change a verdict.
 *
 * @param plain whether every test is built and run by the plain commands, with nothing kept
 * @param incremental whether to reuse passing results whose inputs have not changed
 */
public record Shortcuts(boolean plain, boolean incremental) {
  public static final Shortcuts DEFAULT = new Shortcuts(false, false);

  public Shortcuts {
    incremental &= !plain;
  }

  public Actions.Scope scope() {
    return plain ? Actions.Scope.NONE : incremental ? Actions.Scope.ALL : Actions.Scope.SHARED;
  }
}
