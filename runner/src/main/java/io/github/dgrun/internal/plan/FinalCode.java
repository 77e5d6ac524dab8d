package io.github.dgrun.internal.plan;

import io.github.dgrun.internal.model.Scan;
import io.github.dgrun.internal.target.Conditions;
import io.github.dgrun.internal.tcl.syntax.TclWords;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the test's {@code dg-final} directives come to. */
public sealed interface FinalCode {
  /** Nothing but scans, which need no Tcl. */
  record Scans(List<Scan> scans) implements FinalCode {}

  /** Code for {@code tclsh}, which starts at this line of the test. */
  record Tcl(String code, int line) implements FinalCode {}

  /** Reads a scan command, which is left out where its selector says so. */
  interface ScanParser {
    Optional<Scan> parse(List<String> words, int line, Conditions conditions);
  }

  static FinalCode of(List<Directive> directives, ScanParser parser, Conditions conditions) {
    List<Scan> scans = new ArrayList<>();
    for (Directive directive : directives) {
      Optional<List<List<String>>> commands = TclWords.script(code(directive));
      // A misspelt scan counts as one, so that the parser can suggest the right name.
      if (commands.isEmpty()
          || !commands.get().stream().allMatch(words -> words.get(0).startsWith("scan-"))) {
        Stream<String> code = directives.stream().map(FinalCode::code);
        return new Tcl(code.collect(Collectors.joining("\n", "", "\n")), directives.get(0).line());
      }
      int line = directive.line();
      for (List<String> words : commands.get()) {
        Arguments.at(line, () -> parser.parse(words, line, conditions).ifPresent(scans::add));
      }
    }
    return new Scans(List.copyOf(scans));
  }

  private static String code(Directive directive) {
    return directive.argument(0).replaceAll("\\\\([{}])", "$1");
  }

  default boolean isEmpty() {
    return this instanceof Scans scans && scans.scans().isEmpty();
  }
}
