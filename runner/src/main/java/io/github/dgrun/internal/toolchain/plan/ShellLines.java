package io.github.dgrun.internal.toolchain.plan;

import io.github.dgrun.internal.support.ShellWords;
import java.nio.file.Path;
import java.util.List;

/**
 * Commands for one Bash, which stops at the first that fails.
 *
 * @param toolsFirst folders of programs, which come before those of {@code PATH}
 */
public record ShellLines(List<Line> lines, List<Path> toolsFirst, List<Path> toolsLast)
    implements ScriptStep.Work {

  /** The variable that has the test's folder. */
  public static final String FOLDER = "DGRUN_WORK";

  /** The output has this, and then a line's number, before each command. */
  public static final String AT_LINE = "# RUN at line ";

  /** The output has this, and then a name, for each program that Bash did not find. */
  public static final String NO_PROGRAM = "# no such program: ";

  /** A command, and the line of the test that it starts on. */
  public record Line(int number, String text) {}

  @Override
  public boolean builds() {
    return false;
  }

  /** A missing program is reported apart from the command's streams, since "!" would hide it. */
  public String script() {
    StringBuilder script =
        new StringBuilder("set -o pipefail; exec 9>&2\n")
            .append(
                "command_not_found_handle() { printf '\\n%s\\n' \""
                    + NO_PROGRAM
                    + "$1\" >&9; return 127; }\n");
    for (Line line : lines) {
      script.append(
          "echo '%s%s' >&9; eval %s || exit\n"
              .formatted(AT_LINE, line.number, ShellWords.quote(line.text)));
    }
    return script.toString();
  }
}
