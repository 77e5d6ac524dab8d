package io.github.dgrun.internal.toolchain.plan;

import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Demand;
import io.github.dgrun.internal.model.TestCase;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A test to build and judge.
 *
 * @param label how its results begin: its name, and any flags that its group adds
 * @param runOptions options for the JVM that runs it
 * @param extraFiles files to copy to its working folder
 * @param input the file that it reads as standard input
 */
public record TestPlan(
    TestCase testCase,
    String label,
    Action action,
    List<String> options,
    List<String> runOptions,
    List<Path> extraSources,
    List<Path> extraFiles,
    Map<String, String> environment,
    @Nullable Path input,
    Duration timeout,
    Expectations expected,
    FinalCode finalCode,
    Demand demand)
    implements Plan {}
