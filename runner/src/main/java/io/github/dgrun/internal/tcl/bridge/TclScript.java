package io.github.dgrun.internal.tcl.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Resources;
import io.github.dgrun.internal.support.process.Artifacts;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Programs;
import io.github.dgrun.internal.tcl.syntax.TclWords;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One of dgrun's scripts. It answers with {@code ::dgrun::send}, which bridge.tcl defines.
 *
 * @param variables are set before it starts
 */
public record TclScript(String text, Map<String, String> variables) {
  /**
   * What came of a run.
   *
   * @param answers the words of each {@code ::dgrun::send}
   * @param ended whether it got to the script's end
   */
  public record Reply(Finished process, List<List<String>> answers, boolean ended) {}

  /**
   * Runs it.
   *
   * @param purpose what to blame if there is no tclsh
   * @param file where to write the script; the answers go beside it
   * @param start runs these arguments, in the folder and with the limits that the caller needs
   */
  public Reply run(String purpose, Path file, Function<List<String>, Finished> start) {
    Path shell = shell(purpose);
    StringBuilder script = new StringBuilder(Resources.text("internal/tcl/bridge.tcl"));
    variables.forEach(
        (name, value) -> script.append("set " + name + " " + TclWords.quote(value) + "\n"));
    Disk.replace(file, script + text + "::dgrun::send\n");
    Finished process =
        start.apply(List.of(shell.toString(), "-encoding", "utf-8", file.toString()));
    String sent = Artifacts.read(Path.of(file + ".out")).orElse("");
    List<List<String>> answers =
        sent.lines().filter(line -> !line.isEmpty()).map(TclScript::decode).toList();
    return new Reply(process, answers, sent.lines().anyMatch(String::isEmpty));
  }

  /** Tcl's shell. The purpose is what to blame if there is none. */
  public static Path shell(String purpose) {
    return Stream.of("tclsh8.6", "tclsh", "tclsh9.0", "tclsh8.5")
        .flatMap(name -> Programs.find(name).stream())
        .findFirst()
        .orElseThrow(
            () -> new BadTestException(purpose + " needs tclsh, which is not on the PATH"));
  }

  private static List<String> decode(String line) {
    return Stream.of(line.split(",", -1))
        .map(hex -> new String(HexFormat.of().parseHex(hex), UTF_8))
        .toList();
  }
}
