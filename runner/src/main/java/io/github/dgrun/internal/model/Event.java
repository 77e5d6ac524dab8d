package io.github.dgrun.internal.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/** What a run tells its listeners. They get every event on one thread. */
public sealed interface Event {
  /**
   * Always first.
   *
   * @param name the profile's name, which the report files take
   * @param variations in the order in which they will run
   */
  record RunStarted(String name, Path suite, Path output, List<String> variations)
      implements Event {}

  /**
   * The tests that follow belong to this variation.
   *
   * @param triplet the target's, with whether it is this machine
   */
  record VariationStarted(String name, String triplet, boolean isNative, int tests)
      implements Event {}

  /**
   * The run is one part of a larger one.
   *
   * @param index from 1 to {@code count}
   * @param whole facts about the larger run, on which all of its shards must agree
   */
  record Sharded(int index, int count, SortedMap<String, String> whole) implements Event {}

  /** Tests finish in any order. */
  record TestFinished(TestReport report) implements Event {}

  /**
   * How far the variation has come.
   *
   * @param work the share that is done, from 0 to 1
   * @param testsOfOthers how many tests the other processes of a {@code make -j} have taken
   */
  record Advanced(double work, int testsOfOthers) implements Event {}

  /** A process that serves many tests has ended: a probe, or a part of the support library. */
  record Prepared(String purpose, Step step) implements Event {}

  /** A rule keeps these files out of the run, or out of the variation that is about to start. */
  record Omitted(LeftOut files) implements Event {
    /** The same for a report that holds only sentences. */
    public Notice asNotice() {
      return new Notice(
          files.lookalikes().isEmpty() ? Level.INFO : Level.WARNING, files.sentence());
    }
  }

  /** Lines that a suite's own Tcl gives the {@code .sum} file outside its tests. */
  record Summarised(Part part, String text) implements Event {}

  /** Where such lines stand. */
  enum Part {
    /** In place of the line that names the target, before the first variation starts. */
    MACHINES,
    BEFORE_TESTS,
    AFTER_TESTS,
    /** After the totals of the whole run, where only the last variation's stand. */
    END
  }

  /** A sentence for the user. */
  record Notice(Level level, String text) implements Event {}

  /** Comes a few times a second while nothing else happens. */
  record Tick() implements Event {}

  /**
   * Always last.
   *
   * @param cutShort why not every selected test has a result, if that is so
   */
  record RunFinished(Totals totals, Optional<String> cutShort) implements Event {}

  /** How much a notice matters. {@code -v} shows TRACE. */
  enum Level {
    WARNING,
    INFO,
    TRACE
  }

  static Event warning(String text) {
    return new Notice(Level.WARNING, text);
  }

  static Event info(String text) {
    return new Notice(Level.INFO, text);
  }

  static Event trace(String text) {
    return new Notice(Level.TRACE, text);
  }
}
