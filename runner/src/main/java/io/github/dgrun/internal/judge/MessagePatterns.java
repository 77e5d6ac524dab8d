package io.github.dgrun.internal.judge;

import io.github.dgrun.internal.base.BadTestException;
import io.github.dgrun.internal.directive.DirectiveKind;
import io.github.dgrun.internal.directive.Strictness;
import io.github.dgrun.internal.plan.ExpectedMessage;
import io.github.dgrun.internal.plan.TestPlan;
import io.github.dgrun.internal.tcl.TclRegex;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The patterns that find a directive's lines in a compiler's output. */
final class MessagePatterns {
  private static final Pattern EMBEDDED_OPTIONS = Pattern.compile("\\(\\?[a-z]+\\)");
  private static final String REST = "[^\\n]*";

  private final TestPlan plan;
  private final boolean strict;

  MessagePatterns(TestPlan plan, Strictness strictness) {
    this.plan = plan;
    strict = strictness == Strictness.STRICT;
  }

  /** Matches a run of lines that each carry the message. The pattern may reach into later lines. */
  TclRegex lines(ExpectedMessage message) {
    return around(
        "(?:^|\\n)(?:" + start(message) + REST + "(?:", message.pattern(), ")" + REST + "\\n?)+");
  }

  /** Matches a line that {@code dg-prune-output} drops. */
  TclRegex pruned(String pattern) {
    // DejaGnu lets a bare "a|b" split its whole expression, and so leaves parts of such lines.
    return strict
        ? around("(?:^|\\n)" + REST + "(?:", pattern, ")" + REST)
        : around("(?:^|\\n)" + REST, pattern, REST);
  }

  private String start(ExpectedMessage message) {
    String line = message.line().isPresent() ? ":" + message.line().getAsInt() + ":" : "";
    if (!strict) {
      // DejaGnu looks for the bare number of a dg-build's own line.
      return "[^\\n]+" + (message.kind() == DirectiveKind.BUILD ? message.directiveLine() : line);
    }
    String severity =
        switch (message.kind()) {
          case ERROR -> "(?!" + labelled("warning") + ")";
          case WARNING -> "(?!" + labelled("(?:fatal )?error") + ")";
          case NOTE -> "(?=" + labelled("note") + ")";
          default -> "";
        };
    if (message.place() instanceof ExpectedMessage.OwnLine) {
      return severity + "(?:" + REST + "[/\\\\\\ ])?" + literal(plan.test().fileName()) + line;
    }
    return severity + (line.isEmpty() ? "" : "[^\\n]+" + line);
  }

  /** The start of a line whose first words, after its place, are this label. */
  private static String labelled(String label) {
    return "(?:[^:\\n]|:[^\\ \\n])*:\\ " + label.replace(" ", "\\ ") + ":";
  }

  /** Escaped so that it means the same under the embedded option that ignores blanks. */
  private static String literal(String text) {
    return text.replaceAll("[\\p{Punct} ]", "\\\\$0");
  }

  /** Tcl takes options and directors only at the very start, so they are moved there. */
  private static TclRegex around(String before, String pattern, String after) {
    String body = pattern.startsWith("***:") ? pattern.substring(4) : pattern;
    String options = "";
    Matcher embedded = EMBEDDED_OPTIONS.matcher(body);
    if (body.startsWith("***=")) {
      body = literal(body.substring(4));
    } else if (embedded.lookingAt()) {
      body =
          embedded.group().contains("q")
              ? literal(body.substring(embedded.end()))
              : body.substring(embedded.end());
      options = embedded.group().replace("q", "").replace("(?)", "");
    }
    if (options.contains("b") || options.contains("e")) {
      throw new BadTestException("a pattern for a message cannot use (?b) or (?e)");
    }
    // A comment in an expanded pattern runs to the end of its line.
    return TclRegex.compile(options + before + body + (options.contains("x") ? "\n" : "") + after);
  }
}
