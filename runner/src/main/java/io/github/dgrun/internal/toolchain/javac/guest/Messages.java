package io.github.dgrun.internal.toolchain.javac.guest;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticListener;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import org.jspecify.annotations.Nullable;

/**
 * Prints each of javac's messages as one line: {@code FILE:LINE: error: TEXT [KEY]}, or {@code
 * error: TEXT [KEY]} if it has no line.
 */
final class Messages implements DiagnosticListener<JavaFileObject> {
  /**
   * Leave only a message's lint category and text to javac's formatter. JDK 8 reads the last two.
   */
  static final List<String> OPTIONS =
      Arrays.asList(
          "-XDdiags.layout=%L%m|%L%m|%L%m",
          "-XDdiags.formatterOptions=-source", "-XDdiagsFormat=%L%m|%L%m|%L%m", "-XDdiags=-source");

  private static final String JAVAC = "com.sun.tools.javac.";

  private final PrintWriter out;
  private JavaCompiler.@Nullable CompilationTask task;
  private int status;
  private boolean columns;

  Messages(PrintWriter out) {
    this.out = out;
  }

  void wordAs(JavaCompiler.CompilationTask compilation) {
    task = compilation;
  }

  void showColumns(boolean wanted) {
    columns = wanted;
  }

  /** javac's own number takes a tab for up to eight columns. */
  private static int column(Diagnostic<? extends JavaFileObject> message) {
    try {
      String text = message.getSource().getCharContent(true).toString();
      int at = (int) message.getPosition();
      return at - Math.max(text.lastIndexOf('\n', at - 1), text.lastIndexOf('\r', at - 1));
    } catch (IOException e) {
      return (int) message.getColumnNumber();
    }
  }

  /** The least status that these messages call for. */
  int status() {
    return status;
  }

  @Override
  public void report(Diagnostic<? extends JavaFileObject> message) {
    StringBuilder line = new StringBuilder();
    String file = message.getSource() == null ? "" : message.getSource().getName();
    String text = oneLine(text(message));
    if (!file.isEmpty() && message.getLineNumber() > 0) {
      line.append(file).append(':').append(message.getLineNumber());
      line.append(columns ? ":" + column(message) + ": " : ": ");
    } else if (!text.contains(file)) {
      text = file + ": " + text;
    }
    Diagnostic.Kind kind = message.getKind();
    line.append(
        kind == Diagnostic.Kind.ERROR
            ? "error: "
            : kind.name().endsWith("WARNING") ? "warning: " : "note: ");
    out.println(line.append(text).append(" [").append(message.getCode()) + "]");
    if (kind == Diagnostic.Kind.ERROR) {
      // Error Prone reports its own crashes as errors in the source.
      boolean crash = "compiler.err.error.prone.crash".equals(message.getCode());
      status = Math.max(status, crash ? CompileServer.CRASHED : 1);
    }
  }

  /**
   * The words that the javac command prints. The public API gives others: it qualifies each name,
   * and leaves out the lint category and what type variables stand for.
   */
  private String text(Diagnostic<?> message) {
    if (task != null) {
      try {
        Object context = task.getClass().getMethod("getContext").invoke(task);
        Class<?> logs = Class.forName(JAVAC + "util.Log");
        Object log =
            logs.getMethod("instance", Class.forName(JAVAC + "util.Context")).invoke(null, context);
        Object own =
            Class.forName(JAVAC + "util.JCDiagnostic").isInstance(message)
                ? message
                : message.getClass().getField("d").get(message);
        return String.valueOf(
            Class.forName(JAVAC + "api.DiagnosticFormatter")
                .getMethod("format", Diagnostic.class, Locale.class)
                .invoke(logs.getMethod("getDiagnosticFormatter").invoke(log), own, Locale.ROOT));
      } catch (ReflectiveOperationException e) {
        // A later JDK has other internals, and the public words will do.
      }
    }
    return message.getMessage(Locale.ROOT);
  }

  static String oneLine(String text) {
    return Stream.of(text.split("[\r\n]"))
        .map(String::trim)
        .filter(line -> !line.isEmpty())
        .collect(Collectors.joining("; "));
  }
}
