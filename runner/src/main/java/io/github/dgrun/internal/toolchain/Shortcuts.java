package io.github.dgrun.internal.toolchain;

/**
 * Which shortcuts a run may take. None of them may change a verdict.
 *
 * @param plain whether every test is built and run by the plain commands, with nothing kept
 * @param incremental whether to reuse passing results whose inputs have not changed
 */
public record Shortcuts(boolean plain, boolean incremental) {
  public static final Shortcuts DEFAULT = new Shortcuts(false, false);
}
