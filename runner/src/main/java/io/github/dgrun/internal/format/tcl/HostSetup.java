package io.github.dgrun.internal.format.tcl;

import io.github.dgrun.internal.model.Pass;
import io.github.dgrun.internal.target.Board;
import io.github.dgrun.internal.tcl.syntax.TclWords;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * What every worker of one pass starts from.
 *
 * @param start the folder that the user's relative paths start from
 * @param variables Tcl's, which win over those of the site files
 * @param programs commands that take the place of {@code gcc} and {@code g++}
 * @param additions go at the end of the board's values of the same keys
 * @param variations those of the whole run
 * @param interactive tests that the user asks for, and that no driver offers
 * @param described the board's values, if it is one of a profile's and has no file
 * @param boards gives the engine's board for all of a board's values, when a program is sent there
 */
public record HostSetup(
    Harness harness,
    Path start,
    List<Path> siteFiles,
    Map<String, String> variables,
    Map<String, String> programs,
    Map<String, String> additions,
    Pass pass,
    List<String> variations,
    Set<Path> interactive,
    Map<String, String> described,
    Function<Map<String, String>, Board> boards) {

  /** As a Tcl dictionary's words. */
  List<String> words() {
    return List.of(
        "tool",
        harness.tool(),
        "suite",
        harness.suite().toString(),
        "files",
        TclWords.join(siteFiles.stream().map(Path::toString).toList()),
        "variables",
        TclWords.join(variables),
        "programs",
        TclWords.join(programs),
        "more",
        TclWords.join(additions),
        "variation",
        pass.board() + pass.variation(),
        "variations",
        TclWords.join(variations),
        "interactive",
        TclWords.join(interactive.stream().map(Path::toString).sorted().toList()),
        "board",
        TclWords.join(described));
  }
}
