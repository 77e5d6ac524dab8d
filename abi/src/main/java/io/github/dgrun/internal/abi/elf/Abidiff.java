package io.github.dgrun.internal.abi.elf;

import io.github.dgrun.internal.abi.finding.AbiFinding;
import io.github.dgrun.internal.abi.finding.ChangeRule;
import io.github.dgrun.internal.abi.finding.CxxNames;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Changes of layout and signature, which only debug information shows, from libabigail. */
final class Abidiff {
  private static final int ERROR_BITS = 0b11;
  private static final int LARGEST_STATUS = 0b1111;
  private static final Pattern CHANGED = Pattern.compile("  \\[C] '(.*?)'");
  private static final Pattern LEAF = Pattern.compile("(?m)^'(.*) at (\\S+:\\d+):\\d+' changed:");
  private static final Pattern SOME_CHANGED =
      Pattern.compile("changes summary: .*\\b[1-9]\\d* Changed");

  private Abidiff() {}

  /** The simple names of the types that none of the headers defines. */
  static Set<String> opaqueTypes(Path baseline, Path library, List<Path> headers) {
    return headers.isEmpty()
        ? Set.of()
        : OpaqueTypes.of(
            headers,
            run("abidw", baseline.toAbsolutePath().toString())
                + run("abidw", library.toAbsolutePath().toString()));
  }

  /** What changed, but for the opaque types and the counts of the enums. */
  static List<AbiFinding> compare(
      Path baseline, Path library, Set<String> opaque, List<GrownEnum> grown) {
    List<String> suppressions = new ArrayList<>();
    for (String name : opaque) {
      suppressions.add("[suppress_type]\n  name_regexp = (^|::)" + name + "$");
    }
    for (GrownEnum one : grown) {
      suppressions.add(
          "[suppress_type]\n  type_kind = enum\n  name_regexp = ^%s$\n  changed_enumerators = %s"
              .formatted(one.name().replaceAll("[^\\w:]", "."), one.counter()));
    }
    try {
      Path rules = Files.createTempFile("dgrun-", ".abignore");
      try {
        Files.write(rules, suppressions);
        // Every function that a changed type reaches is listed, so that accepting one hides no
        // other.
        ChangeGraph graph =
            new ChangeGraph(parse(abidiff("--redundant", rules, baseline, library)));
        return graph.findings(
            graph.lacksPlaces()
                ? places(abidiff("--leaf-changes-only", rules, baseline, library))
                : Map.of());
      } finally {
        Files.delete(rules);
      }
    } catch (IOException e) {
      throw CannotRunException.io("write into", Path.of(System.getProperty("java.io.tmpdir")), e);
    }
  }

  private static String abidiff(String mode, Path suppressions, Path baseline, Path library) {
    return run(
        "abidiff",
        "--no-default-suppression",
        "--fail-no-debug-info",
        "--no-added-syms",
        mode,
        "--suppressions",
        suppressions.toString(),
        baseline.toAbsolutePath().toString(),
        library.toAbsolutePath().toString());
  }

  /** The header and line of each type in a list of leaf changes. */
  private static Map<String, String> places(String report) {
    Map<String, String> places = new HashMap<>();
    LEAF.matcher(report)
        .results()
        .forEach(leaf -> places.put(CxxNames.leadingType(leaf.group(1)), leaf.group(2)));
    return places;
  }

  private static String run(String... words) {
    Finished finished = Processes.run(Command.of(words).withTimeout(Duration.ofMinutes(30)));
    if (!(finished.exit() instanceof Exit.Status status)
        || status.code() > LARGEST_STATUS
        || (status.code() & ERROR_BITS) != 0) {
      throw new CannotRunException(
          words[0] + " " + finished.exit().describe() + "\n" + finished.output().excerpt());
    }
    if (!finished.output().whole()) {
      throw new CannotRunException("the output of " + words[0] + " is too long to read");
    }
    return finished.text();
  }

  /** Removed symbols and the SONAME are left out: the symbol rules report those. */
  static List<AbiFinding> parse(String report) {
    List<AbiFinding> findings = new ArrayList<>();
    List<String> lines = report.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      Matcher changed = CHANGED.matcher(lines.get(i));
      if (changed.lookingAt()) {
        String detail =
            lines.subList(i + 1, lines.size()).stream()
                .takeWhile(line -> line.startsWith("    "))
                .map(line -> line.substring(4))
                .collect(Collectors.joining("\n"));
        findings.add(AbiFinding.of(ChangeRule.LAYOUT_CHANGED, changed.group(1), "", detail));
      }
    }
    if (findings.isEmpty() && SOME_CHANGED.matcher(report).find()) {
      // A report in a form that is not known here must not pass.
      findings.add(AbiFinding.of(ChangeRule.LAYOUT_CHANGED, "library", "", report.strip()));
    }
    return findings;
  }
}
