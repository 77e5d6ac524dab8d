package io.github.dgrun.internal.model;

/** What is tried, and tried again, on its own: a test, or its run at one standard or option set. */
public interface TestPart {
  TestCase testCase();

  /** Whether its verdict is known without any work, so that no second try could change it. */
  default boolean isDecided() {
    return false;
  }

  /** How often it asks to be tried again if it fails, whatever the run allows. */
  default int retries() {
    return 0;
  }
}
