package io.github.dgrun.internal.support.process;

import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.platform.Platform;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The programs through which every command starts. Each replaces itself with the next. */
final class Starter {
  private static final Once<List<String>> WORDS = new Once<>(Starter::find);

  private Starter() {}

  /**
   * What goes before a command, to give it a session of its own and a shell's signals. Without
   * Linux's setsid, nothing does.
   */
  static List<String> words() {
    return WORDS.get();
  }

  private static List<String> find() {
    Optional<Path> setsid = Programs.find("setsid").filter(any -> Platform.isLinux());
    if (setsid.isEmpty()) {
      return List.of();
    }
    // A JVM blocks SIGQUIT, and nohup or & has signals ignored. Children inherit both.
    List<String> alone = List.of(setsid.get().toString());
    return Programs.find("env")
        .map(env -> List.of(env.toString(), "--default-signal"))
        .filter(env -> works(env, alone))
        .map(env -> Lists.concat(env, alone))
        .orElse(alone);
  }

  /** GNU's env has had the option since 2019. */
  private static boolean works(List<String> env, List<String> starter) {
    return new ChildProcess(Command.of(env), ChildProcess.Kind.CLEAN_UP, unwanted -> {}, starter)
        .start(() -> Output.EMPTY)
        .join()
        .succeeded();
  }
}
