package io.github.dgrun.internal.plan;

import io.github.dgrun.internal.model.Directive;
import io.github.dgrun.internal.model.Scan;
import io.github.dgrun.internal.target.Conditions;
import io.github.dgrun.internal.tcl.syntax.TclWords;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Joins a test's {@code dg-final} directives. */
final class Finals {
  private static final Pattern ESCAPED_BRACE = Pattern.compile("\\\\([{}])");

  private Finals() {}

  static FinalCode plan(List<Directive> directives, Conditions conditions) {
    List<Scan> scans = new ArrayList<>();
    for (Directive directive : directives) {
      Optional<List<List<String>>> commands = TclWords.script(code(directive));
      if (commands.isEmpty() || !commands.get().stream().allMatch(words -> isScan(words.get(0)))) {
        String code =
            directives.stream().map(Finals::code).collect(Collectors.joining("\n", "", "\n"));
        return new FinalCode.Tcl(code, directives.get(0).line());
      }
      for (List<String> words : commands.get()) {
        Arguments.at(
            directive.line(),
            () -> ScanCommands.parse(words, directive.line(), conditions).ifPresent(scans::add));
      }
    }
    return new FinalCode.Scans(List.copyOf(scans));
  }

  /** A misspelt scan is caught here, with a suggestion, and not by Tcl. */
  private static boolean isScan(String command) {
    return command.startsWith("scan-");
  }

  private static String code(Directive directive) {
    return ESCAPED_BRACE.matcher(directive.argument(0)).replaceAll("$1");
  }
}
