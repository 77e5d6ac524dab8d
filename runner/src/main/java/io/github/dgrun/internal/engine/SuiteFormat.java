package io.github.dgrun.internal.engine;

import io.github.dgrun.internal.model.Demand;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Pass;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.model.TestPart;
import io.github.dgrun.internal.model.TestReport;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A kind of suite. It finds tests and judges one; all else about a run is the engine's. */
public interface SuiteFormat extends AutoCloseable {
  /** What the report files are called. */
  String name();

  Path root();

  List<Pass> passes();

  /** Whether the suite's own drivers run the tests. */
  boolean hasDrivers();

  /** The selected tests of one pass. */
  Tests<?> find(PassContext context);

  @Override
  default void close() {}

  /** One pass's tests, and the means to try them. Many threads use it at once. */
  interface Tests<T extends TestPart> extends AutoCloseable {
    List<T> parts();

    /** All that the user selected, those that this pass leaves out too. */
    List<TestFile> selected();

    /** The settings that can change a result, as text, on which shards must agree. */
    String tools();

    String flags();

    Event.VariationStarted announce(int tests);

    /** For {@code --list}: a word for what would be done, and any remark. */
    Intent intent(T part);

    /**
     * The jobs that try these parts, with any preparations that speed them up. A suite that has
     * drivers is asked again for each round of retries and repeats.
     *
     * @param parts the most urgent first
     */
    List<Runnable> arrange(List<T> parts, Consumer<T> attempt);

    /** What it needs to itself while it is tried. */
    default Demand demand(T part) {
      return Demand.NONE;
    }

    /** Makes one try. */
    TestReport execute(T part);

    /** Its report, if an earlier run's still holds. */
    default Optional<TestReport> recall(T part) {
      return Optional.empty();
    }

    /** Ends a complete pass, and gives what the suite has reported outside its tests. */
    List<TestReport> finish();

    @Override
    void close();
  }

  /** What a run would do with a part. */
  record Intent(String verb, String remark) {}
}
