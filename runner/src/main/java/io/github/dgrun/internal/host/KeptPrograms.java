package io.github.dgrun.internal.host;

import io.github.dgrun.internal.engine.Surroundings;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.cache.Cache;
import io.github.dgrun.internal.support.cache.Digests;
import io.github.dgrun.internal.support.cache.KeptRun;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.target.Board;
import io.github.dgrun.internal.target.LocalBoard;
import io.github.dgrun.internal.toolchain.gcc.CommandStages;
import io.github.dgrun.internal.toolchain.gcc.LoadedLibraries;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The links and runs of an earlier incremental run, which stand in for those of hosted tests. */
final class KeptPrograms {
  /** These differ from one start of make to the next. */
  private static final List<String> OF_MAKE =
      List.of("MAKE*", "MFLAGS", "GCC_RUNTEST_PARALLELIZE_DIR", "RUNTESTFLAGS");

  final CommandStages stages;

  private final Cache cache;
  private final Predicate<HostedTest> failedLastTime;
  private final Consumer<String> explain;
  private final LoadedLibraries libraries;
  private final Map<String, String> variables;
  private final AtomicInteger reused = new AtomicInteger();

  KeptPrograms(
      Cache cache,
      Path scratch,
      List<String> ignoredVariables,
      Predicate<HostedTest> failedLastTime,
      Consumer<String> explain) {
    this.failedLastTime = failedLastTime;
    this.explain = explain;
    this.cache = cache;
    stages = new CommandStages(cache, scratch);
    libraries = new LoadedLibraries(scratch);
    variables = Surroundings.variables(Lists.concat(ignoredVariables, OF_MAKE));
  }

  int reusedRuns() {
    return reused.get();
  }

  /**
   * Runs a program of the worker's folder, by itself or in a simulator, unless it has passed
   * before.
   */
  Finished run(Command command, HostedTest test, Draft draft) {
    List<String> words = command.arguments();
    int start = (int) words.stream().takeWhile(word -> !word.matches("\\./[^/]+")).count();
    if (start == words.size()) {
      return Processes.runProgram(command, Output.LIMIT_BYTES);
    }
    Board board = new LocalBoard(words.subList(0, start), Set.of());
    Command program = command.withArguments(words.subList(start, words.size()));
    Map<String, String> surroundings = new HashMap<>(variables);
    surroundings.put("the board", board.toString());
    String before = Digests.ofWorkingFolder(command.folder());
    KeptRun kept =
        new KeptRun(
            cache,
            test.file().path() + " " + draft.nextRun(),
            program,
            Output.LIMIT_BYTES,
            surroundings);
    Optional<KeptRun.Earlier> earlier = failedLastTime.test(test) ? Optional.empty() : kept.find();
    if (earlier.isPresent()) {
      reused.incrementAndGet();
      return earlier.get().run();
    }
    kept.change().ifPresent(change -> explain.accept(test.name() + " runs again: " + change));
    Finished process = board.run(program, Output.LIMIT_BYTES);
    // The suite may look at what a program has written.
    if (before.equals(Digests.ofWorkingFolder(command.folder()))) {
      libraries
          .of(program, board)
          .ifPresent(inputs -> draft.onPassing(() -> kept.keep(process, inputs.stayingIf(true))));
    }
    return process;
  }
}
