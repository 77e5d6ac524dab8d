package io.github.dgrun.internal.action;

import java.util.ArrayList;
import java.util.List;

/**
 * One system call, as the tracer wrote it. A compile makes thousands, so it is read in one pass.
 *
 * @param operands its strings and the paths of its descriptors, with their escapes
 * @param flags all the rest
 * @param result "?" if it did not come to an end
 * @param error empty if there was none
 */
record TracedCall(String name, List<Operand> operands, String flags, String result, String error) {
  record Operand(String text, boolean isDescriptor) {}

  static TracedCall parse(String text) {
    List<Operand> operands = new ArrayList<>();
    StringBuilder rest = new StringBuilder();
    int taken = 0;
    for (int at = 0; at < text.length(); at++) {
      char letter = text.charAt(at);
      int end =
          letter == '"'
              ? closingQuote(text, at)
              : letter == '<' && text.startsWith("/", at + 1) ? text.indexOf('>', at) : -1;
      if (end >= 0) {
        operands.add(new Operand(text.substring(at + 1, end), letter == '<'));
        rest.append(text, taken, at);
        at = end;
        taken = end + 1;
      }
    }
    String flags = rest.append(text, taken, text.length()).toString();
    int equals = flags.lastIndexOf(" = ");
    String[] outcome = (equals < 0 ? "?" : flags.substring(equals + 3)).split(" ", 3);
    return new TracedCall(
        text.substring(0, Math.max(0, text.indexOf('('))),
        operands,
        flags,
        outcome[0],
        outcome.length > 1 && outcome[1].startsWith("E") ? outcome[1] : "");
  }

  private static int closingQuote(String text, int opening) {
    for (int at = opening + 1; at < text.length(); at += text.charAt(at) == '\\' ? 2 : 1) {
      if (text.charAt(at) == '"') {
        return at;
      }
    }
    return -1;
  }

  boolean hasEnded() {
    return !result.equals("?");
  }
}
