package io.github.dgrun.testlib.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes {@link TestMain}'s notes, at once, since the JVM may halt at any time. */
final class Notes implements Thread.UncaughtExceptionHandler {
  /** Made ahead, for a thread that dies of a full heap. */
  private static final byte[] UNCAUGHT = line(TestMain.UNCAUGHT);

  private final @Nullable OutputStream out;
  private final Thread.@Nullable UncaughtExceptionHandler earlier;

  /** There is no file when the command is repeated by hand. An agent may have set a handler. */
  Notes(@Nullable String file, Thread.@Nullable UncaughtExceptionHandler earlier)
      throws IOException {
    out = file == null ? null : new FileOutputStream(file, true);
    this.earlier = earlier;
  }

  void add(String note) throws IOException {
    write(line(note));
  }

  void addShutdown() {
    try {
      add(TestMain.SHUTDOWN);
    } catch (IOException e) {
      // Without the note, the test is not judged.
    }
  }

  private void write(byte[] line) throws IOException {
    if (out != null) {
      out.write(line);
    }
  }

  private static byte[] line(String note) {
    return note.replace('\n', ' ').concat("\n").getBytes(UTF_8);
  }

  @Override
  public void uncaughtException(Thread thread, Throwable thrown) {
    if (thrown.getClass().getName().equals("java.lang.ThreadDeath")) {
      // Up to JDK 19, this is how a thread is stopped on purpose.
      return;
    }
    try {
      write(UNCAUGHT);
      add(TestMain.THREW.concat(thrown.getClass().getName()));
      List<Throwable> seen = new ArrayList<>();
      for (Throwable next = thrown; next != null && !seen.contains(next); next = next.getCause()) {
        seen.add(next);
        if (isMissingCode(next)) {
          add(TestMain.NOT_LOADED + next);
        }
      }
    } catch (IOException e) {
      // The failure must not go unseen.
      TestMain.print(thread, thrown);
      Runtime.getRuntime().halt(1);
    }
    if (earlier == null) {
      TestMain.print(thread, thrown);
    } else {
      earlier.uncaughtException(thread, thrown);
    }
  }

  private static boolean isMissingCode(Throwable thrown) {
    return thrown instanceof UnsupportedClassVersionError
        || thrown instanceof UnsatisfiedLinkError
        || (thrown instanceof NoClassDefFoundError
            && thrown.getCause() instanceof ClassNotFoundException);
  }
}
