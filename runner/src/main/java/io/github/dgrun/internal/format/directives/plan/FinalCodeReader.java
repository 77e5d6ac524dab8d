package io.github.dgrun.internal.format.directives.plan;

import io.github.dgrun.internal.model.Scan;
import io.github.dgrun.internal.target.Conditions;
import io.github.dgrun.internal.tcl.syntax.TclWords;
import io.github.dgrun.internal.toolchain.plan.Arguments;
import io.github.dgrun.internal.toolchain.plan.FinalCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the {@code dg-final} directives of a test. */
public final class FinalCodeReader {
  private FinalCodeReader() {}

  /** Reads a scan command, which is left out where its selector says so. */
  public interface ScanParser {
    Optional<Scan> parse(List<String> words, int line, Conditions conditions);
  }

  static FinalCode read(List<Directive> directives, ScanParser parser, Conditions conditions) {
    List<Scan> scans = new ArrayList<>();
    for (Directive directive : directives) {
      Optional<List<List<String>>> commands = TclWords.script(code(directive));
      // A misspelt scan counts as one, so that the parser can suggest the right name.
      if (commands.isEmpty()
          || !commands.get().stream().allMatch(words -> words.get(0).startsWith("scan-"))) {
        Stream<String> code = directives.stream().map(FinalCodeReader::code);
        return new FinalCode.Tcl(
            code.collect(Collectors.joining("\n", "", "\n")), directives.get(0).line());
      }
      int line = directive.line();
      for (List<String> words : commands.get()) {
        Arguments.at(line, () -> parser.parse(words, line, conditions).ifPresent(scans::add));
      }
    }
    return new FinalCode.Scans(List.copyOf(scans));
  }

  private static String code(Directive directive) {
    return directive.argument(0).replaceAll("\\\\([{}])", "$1");
  }
}
