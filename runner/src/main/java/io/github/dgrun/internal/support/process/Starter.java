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
    List<String> alone = List.of(setsid.get().toString());
    return Programs.find("env")
        .map(Path::toString)
        .filter(env -> findsAlteredSignals(env, alone))
        .map(env -> Lists.concat(List.of(env, "--default-signal"), alone))
        .orElse(alone);
  }

  /**
   * An older JVM blocks SIGQUIT, and nohup or {@code &} has signals ignored. Children inherit both.
   * GNU's env has been able to list and to undo that since 2019.
   */
  private static boolean findsAlteredSignals(String env, List<String> starter) {
    OutputCollector listed = new OutputCollector(0);
    Command question = Command.of(env, "--list-signal-handling", "true");
    Finished answer =
        new ChildProcess(question, ChildProcess.Kind.CLEAN_UP, listed::add, starter)
            .start(listed::output)
            .join();
    return answer.succeeded() && !answer.clean();
  }
}
