package io.github.dgrun.testlib.contract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The statements of a trial, kept as templates, because few are ever printed. */
final class Script {
  /** A failed trial. It is thrown thousands of times while shrinking, so it has no stack trace. */
  static final class Mismatch extends RuntimeException {
    private static final long serialVersionUID = 1;

    Mismatch(String complaint, @Nullable Throwable cause) {
      super(complaint, cause, false, false);
    }
  }

  private record Line(String template, List<@Nullable Object> arguments) {}

  private final List<Line> lines = new ArrayList<>();
  private int steps;
  private int variables;

  /** Adds a statement that counts as a step. Each {@code %s} takes an argument. */
  void step(String template, @Nullable Object... arguments) {
    steps++;
    note(template, arguments);
  }

  /** Adds a statement that only prepares or observes. */
  void note(String template, @Nullable Object... arguments) {
    lines.add(new Line(template, Arrays.asList(arguments)));
  }

  /** Takes back an observation that found nothing wrong. */
  void forgetLast() {
    lines.remove(lines.size() - 1);
  }

  String variable(String stem) {
    return stem + ++variables;
  }

  int steps() {
    return steps;
  }

  String print(Elements elements, String complaint) {
    String body =
        lines.stream()
            .map(
                line ->
                    "  "
                        + String.format(
                            Locale.ROOT,
                            line.template(),
                            line.arguments().stream().map(elements::source).toArray()))
            .collect(Collectors.joining("\n"));
    String tracker = body.matches("(?s).*\\bt\\..*") ? "  Tracker t = new Tracker();\n" : "";
    return tracker + body + " // " + complaint.replaceAll("\\R", " ");
  }
}
