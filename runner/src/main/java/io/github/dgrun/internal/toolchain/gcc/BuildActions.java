package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.action.Actions;
import io.github.dgrun.internal.action.Task;
import io.github.dgrun.internal.action.Workspace;
import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Turns the command line of a build into actions, for both formats. */
public final class BuildActions {
  /** Whether a build may be made in stages, so that a changed library costs no compile. */
  public enum Staging {
    NEVER,
    IN_PLACE,
    /**
     * As {@code IN_PLACE}, and the test's verdict does not rest on the path that a failed check
     * shows.
     */
    ANYWHERE
  }

  /** Debugging information names the working folder; with this, its name is always the same. */
  private static final Map<String, String> UNNAMED_FOLDER = Map.of("PWD", "/proc/self/./cwd");

  /**
   * Has glibc grow the tools' heaps in large steps and on huge pages, which takes a quarter off a
   * link by GNU ld. Other C libraries ignore it, and a test's own program never gets it.
   */
  public static final Map<String, String> QUICK_HEAP =
      Environment.all().get("GLIBC_TUNABLES") == null
          ? Map.of("GLIBC_TUNABLES", "glibc.malloc.hugetlb=1:glibc.malloc.top_pad=16777216")
          : Map.of();

  private static final Pattern SOURCE = Pattern.compile("[^-].*\\.(c|cc|cpp|cxx|C)");
  private static final String OBJECT = ".dgrun-%s.o";

  private BuildActions() {}

  /** A probe or a support build. A refusal is kept too, unless the compiler itself went wrong. */
  public static Finished shared(Workspace workspace, Command build) {
    boolean unnamed =
        workspace.scope() != Actions.Scope.NONE && !Option.NAMES_FOLDER.isAmong(build.arguments());
    Command command = unnamed ? build.withEnvironment(UNNAMED_FOLDER) : build;
    return workspace.run(
        new Task(Task.Kind.SHARED, command, Processes::run, "", Compiler::hasAnswered));
  }

  /** The same in the command's folder, logged unless it is replayed. */
  static Finished shared(ToolchainContext context, String purpose, Command build) {
    Finished process = shared(context.actions().in(build.folder()), build);
    return process.elapsed().isZero() ? process : context.logged(purpose, process);
  }

  /**
   * A test's build. It is tried in stages, and made again by the whole command if a stage fails or
   * prints anything.
   *
   * @param compiler starts a command that compiles, perhaps with a precompiled header
   */
  public static Finished ofTest(
      Workspace workspace, Command build, Staging staging, Function<Command, Finished> compiler) {
    List<Task> stages =
        workspace.scope() == Actions.Scope.ALL && build.folder().equals(workspace.folder())
            ? stages(build, staging)
            : List.of();
    Duration elapsed = Duration.ZERO;
    boolean clean = !stages.isEmpty();
    for (int i = 0; i < stages.size() && clean; i++) {
      Task stage = stages.get(i);
      Finished process =
          workspace.run(stage.kind() == Task.Kind.LINK ? stage : stage.launchedBy(compiler));
      elapsed = elapsed.plus(process.elapsed());
      clean = process.clean() && elapsed.compareTo(build.timeout()) < 0;
    }
    IntStream.range(0, stages.size())
        .forEach(i -> Disk.deleteFile(build.folder().resolve(OBJECT.formatted(i))));
    return clean
        ? new Finished(build, new Exit.Status(0), Output.EMPTY, elapsed, 0)
        : workspace.run(Task.of(Task.Kind.COMPILE, build).launchedBy(compiler));
  }

  /** Whether {@link #ofTest} would most likely start no compiler. */
  static boolean isCompiled(Workspace workspace, Command build, Staging staging) {
    return workspace.isKept(
        stages(build, staging).stream().findFirst().orElse(Task.of(Task.Kind.COMPILE, build)));
  }

  /** A compile for each source and then the link, or nothing if that might not do the same. */
  private static List<Task> stages(Command build, Staging staging) {
    List<String> compiler = build.arguments().subList(0, 1);
    List<List<String>> sources = new ArrayList<>();
    List<String> compiling = new ArrayList<>();
    List<String> linking = new ArrayList<>(compiler);
    List<String> language = List.of();
    for (List<String> option :
        Option.split(build.arguments().subList(1, build.arguments().size()))) {
      String word = option.get(0);
      if (word.equals("-x")) {
        language = option.contains("none") ? List.of() : option;
      } else if (SOURCE.matcher(word).matches() || (!language.isEmpty() && !word.startsWith("-"))) {
        linking.add(OBJECT.formatted(sources.size()));
        sources.add(Lists.concat(language, option));
      } else if (Option.STAGEABLE.is(option) || word.equals("-o")) {
        linking.addAll(option);
        compiling.addAll(Option.FOR_LINKER.is(option) || word.equals("-o") ? List.of() : option);
      } else {
        return List.of();
      }
    }
    if (staging == Staging.NEVER || sources.isEmpty() || !CompilerFile.isCompiler(compiler)) {
      return List.of();
    }
    Task.Kind kind =
        staging == Staging.ANYWHERE && !Option.SANITIZES.isAmong(compiling)
            ? Task.Kind.PORTABLE_COMPILE
            : Task.Kind.COMPILE;
    List<Task> stages = new ArrayList<>();
    for (List<String> source : sources) {
      List<String> goal = List.of("-c", "-o", OBJECT.formatted(stages.size()));
      Command compile = build.withArguments(Lists.concat(compiler, source, compiling, goal));
      stages.add(Task.of(kind, compile.withEnvironment(UNNAMED_FOLDER)));
    }
    stages.add(Task.of(Task.Kind.LINK, build.withArguments(linking)));
    return stages;
  }
}
