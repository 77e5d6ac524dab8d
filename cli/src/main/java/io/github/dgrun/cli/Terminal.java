package io.github.dgrun.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.report.Screen;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.regex.Pattern;

/** Standard output and error, with a live line and colour where a person is watching. */
final class Terminal implements Screen {
  private static final String ERASE_LINE = "\r\033[K";
  private static final Pattern VERDICT = Pattern.compile("^(FAIL|XPASS|KPASS|UNRESOLVED)(?=  )");

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean live;
  private final boolean coloured;
  private boolean statusShown;
  private Runnable hold = () -> {};

  Terminal(PrintWriter out, PrintWriter err, boolean live) {
    this.out = out;
    this.err = err;
    this.live = live;
    coloured = live && Environment.all().getOrDefault("NO_COLOR", "").isEmpty();
  }

  static Terminal system() {
    return of(System.out, System.err, isTerminal());
  }

  static Terminal of(OutputStream out, OutputStream err, boolean isTerminal) {
    boolean live =
        isTerminal
            && !"dumb".equals(Environment.all().get("TERM"))
            && Environment.all().get("CI") == null;
    return new Terminal(new PrintWriter(out, true, UTF_8), new PrintWriter(err, true, UTF_8), live);
  }

  /** For a process that goes on when the user's is suspended. */
  Terminal heldBy(Runnable waitWhileSuspended) {
    hold = waitWhileSuspended;
    return this;
  }

  /** In JDK 22 to 24 there is a console even without a terminal, and a new method tells which. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal() {
    java.io.Console console = System.console();
    try {
      return console != null
          && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  PrintWriter out() {
    return out;
  }

  PrintWriter err() {
    return err;
  }

  /** Says why the command did not succeed. */
  void complain(String message) {
    status("");
    err.println("dgrun: " + message);
  }

  @Override
  public void info(String line) {
    status("");
    out.println(line);
  }

  @Override
  public void warning(String line) {
    info("warning: " + line);
  }

  @Override
  public void error(String line) {
    info(coloured ? VERDICT.matcher(line).replaceFirst("\033[1;31m$1\033[m") : line);
  }

  @Override
  public void waitWhileSuspended() {
    hold.run();
  }

  @Override
  public boolean isLive() {
    return live;
  }

  @Override
  public void status(String line) {
    if (statusShown || !line.isEmpty()) {
      out.print(ERASE_LINE + line);
      out.flush();
    }
    statusShown = !line.isEmpty();
  }
}
