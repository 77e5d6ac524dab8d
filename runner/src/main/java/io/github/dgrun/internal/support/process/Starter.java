package io.github.dgrun.internal.support.process;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The programs through which every command starts. Each replaces itself with the next. */
final class Starter {
  private static final Once<List<String>> WORDS = new Once<>(Starter::find);

  private Starter() {}

  /** What goes before a command, to give it a session of its own and a shell's signals. */
  static List<String> words() {
    return WORDS.get();
  }

  private static List<String> find() {
    Path setsid =
        Programs.find("setsid")
            .orElseThrow(
                () ->
                    new CannotRunException(
                        "setsid is not on the PATH, and dgrun starts every program with it; install util-linux"));
    // A JVM blocks SIGQUIT, and nohup or & has signals ignored. Children inherit both.
    List<String> resetting =
        Programs.find("env")
            .map(env -> List.of(env.toString(), "--default-signal"))
            .filter(Starter::works)
            .orElse(List.of());
    return Lists.concat(resetting, List.of(setsid.toString()));
  }

  /** GNU's env has had the option since 2019. */
  private static boolean works(List<String> env) {
    try {
      return new ProcessBuilder(env)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start()
              .onExit()
              .join()
              .exitValue()
          == 0;
    } catch (IOException e) {
      return false;
    }
  }
}
