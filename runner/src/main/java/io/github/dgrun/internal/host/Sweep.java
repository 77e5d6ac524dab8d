package io.github.dgrun.internal.host;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** One worker's way through the drivers: what it is to do, and where its results go. */
interface Sweep {
  /** Says that the last driver, if any, has ended. Gives the next, if there is more to do. */
  Optional<DriverCall> nextDriver();

  /**
   * Whether the worker is to run a test: {@code new}, {@code yes} if it goes on with the one in
   * hand, or {@code no} with the offers that it need not ask about.
   */
  List<String> offer(boolean isBlock, String offer);

  /** The driver has offered a test that the worker knew not to run. */
  void passOver(boolean isBlock, String offer);

  /** Takes what the worker does now. */
  Draft draft();

  /** The test in hand, if there is one. */
  Optional<HostedTest> test();

  /** The driver has ended with an error, or the worker has died. */
  void fault(String problem, String trace);

  /** What the result is called when a fault ends a driver outside its tests. */
  static String aborted(Path driver) {
    return "testcase '" + driver + "' aborted due to Tcl error";
  }
}
