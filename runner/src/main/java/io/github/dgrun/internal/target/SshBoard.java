package io.github.dgrun.internal.target;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Resources;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.support.process.Processes;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Another machine. One connection carries the working folder there, the program's output back on
 * standard error, and the folder back on standard output. Only a line that the remote script prints
 * after the program's end counts as that end, so nothing that ssh does can pass for it.
 *
 * @param folder where the machine's working folders go; empty for its temporary folder
 * @param simulator a command on that machine to run programs with, or none
 */
record SshBoard(
    List<String> ssh, String host, String folder, List<String> simulator, Set<String> traits)
    implements Board {

  /** On top of the test's own limit, which the remote script keeps. */
  private static final Duration TIME_TO_COPY = Duration.ofMinutes(2);

  /** They follow the user's options, which therefore win. */
  private static final List<String> OPTIONS =
      List.of("-T", "-oBatchMode=yes", "-oConnectTimeout=30", "-oServerAliveInterval=15");

  private static final String CARRY =
      """
      side=$1 parent=$2 name=$3; shift 3
      tar cf - -C "$side" run.sh input -C "$parent" "$name" | "$@" >"$side/back.tar"
      """;

  @Override
  public boolean isNative() {
    return false;
  }

  @Override
  public Finished run(Command command, int outputLimit) {
    String mark = "dgrun-" + Disk.uniqueName();
    Path side = Disk.createFolder(command.folder().resolveSibling(mark));
    try {
      Disk.replace(side.resolve("run.sh"), script(command, mark));
      if (command.input() == null) {
        Disk.replace(side.resolve("input"), "");
      } else {
        Disk.copy(command.input(), side.resolve("input"));
      }
      Finished carried = Processes.runProgram(carry(command, side), outputLimit);
      Finished program = read(carried, command, mark);
      return program.exit() instanceof Exit.Lost ? program : withFiles(program, side);
    } finally {
      Disk.deleteTree(side);
    }
  }

  private Command carry(Command command, Path side) {
    // One line with no syntax but quotes, which any login shell reads.
    String unpack =
        "d=$(mktemp -d %s/dgrun.XXXXXX) && cd \"$d\" && tar xmof - && exec sh ./run.sh"
            .formatted(folder.isEmpty() ? "\"${TMPDIR:-/tmp}\"" : ShellWords.quote(folder));
    return Command.of(
            Lists.concat(
                List.of("sh", "-c", CARRY, "sh", side.toString()),
                List.of(side.resolveSibling("").toString(), name(command)),
                ssh,
                OPTIONS,
                List.of("--", host, "exec sh -c " + ShellWords.quote(unpack))))
        .withTimeout(command.timeout().plus(TIME_TO_COPY));
  }

  private static String name(Command command) {
    return "./" + command.folder().getFileName();
  }

  private String script(Command command, String mark) {
    StringBuilder variables = new StringBuilder();
    for (Map.Entry<String, String> one : command.environment().entrySet()) {
      boolean unset = one.getValue().equals(Command.UNSET);
      String word = ShellWords.quote(one.getKey() + (unset ? "" : "=" + one.getValue()));
      variables.append(unset ? "unset " : "export ").append(word).append('\n');
    }
    return String.join(
        "\n",
        "mark=" + mark,
        "work=" + ShellWords.quote(name(command)),
        "program=" + ShellWords.quote(command.arguments().get(0)),
        "seconds=" + command.timeout().plusMillis(999).toSeconds(),
        "variables=" + ShellWords.quote(variables.toString()),
        "set -- " + ShellWords.join(Lists.concat(simulator, command.arguments())),
        Resources.text("internal/target/remote.sh"));
  }

  private Finished read(Finished carried, Command command, String mark) {
    Command shown =
        command.withArguments(Lists.concat(ssh, List.of(host), simulator, command.arguments()));
    String text = carried.output().exact();
    int start = text.indexOf(mark + " start\n");
    Matcher end = Pattern.compile("\n" + mark + " end (\\d+|late)\n").matcher(text);
    if (!carried.succeeded() || start < 0 || !end.find(start)) {
      String said =
          start >= 0
              ? ""
              : text.strip().lines().reduce((a, b) -> b).map(line -> ": " + line).orElse("");
      Exit lost =
          new Exit.Lost(
              (start < 0 ? "cannot start it on " : "the connection was lost to ") + host + said);
      return new Finished(shown, lost, carried.output(), carried.elapsed(), 0);
    }
    Exit exit =
        end.group(1).equals("late")
            ? new Exit.TimedOut(command.timeout())
            : new Exit.Status(Integer.parseInt(end.group(1)));
    String own = text.substring(text.indexOf('\n', start) + 1, end.start());
    return new Finished(
        shown, exit, new Output(own, carried.output().whole()), carried.elapsed(), 0);
  }

  /** {@code dg-final} looks at the files that the program left. */
  private Finished withFiles(Finished program, Path side) {
    Finished unpacked =
        Processes.run(
            Command.of("tar", "xmof", side.resolve("back.tar").toString())
                .in(program.command().folder()));
    return unpacked.succeeded()
        ? program
        : program.withExit(
            new Exit.Lost(
                "its files did not come back from " + host + ": " + unpacked.text().strip()));
  }
}
