package app;

import java.io.IOException;
import java.io.Writer;
import java.util.Locale;

/** The code under test. */
final class Greeter {
  private Greeter() {}

  static String greeting() {
    return "Hi, " + System.getenv().getOrDefault("GREETER_NAME", "you");
  }

  static void shoutAndClose(Writer writer) throws IOException {
    try (writer) {
      writer.write(greeting().toUpperCase(Locale.ROOT));
    }
  }
}
