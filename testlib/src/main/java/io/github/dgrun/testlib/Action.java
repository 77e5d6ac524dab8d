package io.github.dgrun.testlib;

/** A block of test code, usually a lambda, that may throw anything. */
@FunctionalInterface
public interface Action {
  /** Runs the block. */
  void run() throws Exception;
}
