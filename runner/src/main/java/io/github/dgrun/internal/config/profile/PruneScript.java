package io.github.dgrun.internal.config.profile;

import io.github.dgrun.internal.tcl.regex.TclRegex;
import io.github.dgrun.internal.tcl.syntax.TclSyntaxException;
import io.github.dgrun.internal.tcl.syntax.TclWords;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The substitutions by which a suite's own Tcl prunes a compiler's output. None of it is run. */
public record PruneScript(List<Rule> rules) {
  private static final Pattern PROCEDURE = Pattern.compile("\\s*proc\\s+\\S+-dg-prune\\s.*");
  private static final Pattern SUBSTITUTION =
      Pattern.compile("\\s*regsub\\s+-all\\s+(?:--\\s+)?(.+)\\s\\$(\\w+)\\s(.+)\\s\\2\\s*");

  /** Each match of the pattern gives way to the text. */
  public record Rule(TclRegex pattern, String text) {}

  /** Takes the procedure's unconditional rules. To miss any other can only leave more messages. */
  static PruneScript read(String script) {
    List<Rule> rules = new ArrayList<>();
    int depth = 0;
    for (String line : script.replaceAll("\\\\\n[ \t]*", " ").lines().toList()) {
      if (line.strip().startsWith("#") || (depth == 0 && !PROCEDURE.matcher(line).matches())) {
        continue;
      }
      Matcher found = SUBSTITUTION.matcher(line);
      if (depth == 1 && found.matches()) {
        rule(found.group(1) + " " + found.group(3)).ifPresent(rules::add);
      }
      depth +=
          line.replaceAll("\\\\.", "").chars().map(c -> c == '{' ? 1 : c == '}' ? -1 : 0).sum();
    }
    return new PruneScript(List.copyOf(rules));
  }

  private static Optional<Rule> rule(String arguments) {
    try {
      List<String> words = TclWords.command("regsub " + arguments);
      return words.size() == 3 && !words.get(2).matches("(?s).*[\\\\&].*")
          ? Optional.of(new Rule(TclRegex.compile(words.get(1)), words.get(2)))
          : Optional.empty();
    } catch (TclSyntaxException e) {
      return Optional.empty();
    }
  }

  public String prune(String output) {
    String text = output;
    for (Rule rule : rules) {
      text = rule.pattern().replaceAll(text, rule.text());
    }
    return text;
  }
}
