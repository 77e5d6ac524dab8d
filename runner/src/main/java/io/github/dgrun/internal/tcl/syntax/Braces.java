package io.github.dgrun.internal.tcl.syntax;

/** Tcl's rule for braces: they nest, and one after a backslash does not count. */
final class Braces {
  private Braces() {}

  /** Reads from after an open brace to past its partner, and returns the text between them. */
  static String readBody(Cursor in) {
    int start = in.position();
    int depth = 0;
    while (!in.atEnd()) {
      if (depth == 0 && in.peek() == '}') {
        String body = in.since(start);
        in.skip();
        return body;
      }
      depth += readDepthChange(in);
    }
    throw new TclSyntaxException("missing close brace");
  }

  /** Whether a command would read {@code value} back unchanged from between braces. */
  static boolean canEnclose(String value) {
    Cursor in = new Cursor(value);
    int depth = 0;
    while (!in.atEnd() && depth >= 0) {
      if (in.sees("\\\n")) {
        return false;
      }
      depth += readDepthChange(in);
    }
    // A final backslash takes the cursor past the end, as it would take the close brace.
    return depth == 0 && in.position() == value.length();
  }

  private static int readDepthChange(Cursor in) {
    char c = in.next();
    if (c == '\\') {
      in.skip();
    }
    return switch (c) {
      case '{' -> 1;
      case '}' -> -1;
      default -> 0;
    };
  }
}
