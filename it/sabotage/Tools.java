package sabotage;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** Files and programs. */
final class Tools {
  static final Path HOME = Path.of(System.getProperty("sabotage.home"));
  static final String DGRUN = System.getProperty("sabotage.dgrun");

  private Tools() {}

  static boolean has(String text, String pattern) {
    return Pattern.compile(pattern).matcher(text).find();
  }

  static String tail(Path log) throws IOException {
    List<String> lines = Files.readAllLines(log);
    return lines.subList(Math.max(0, lines.size() - 30), lines.size()).stream()
        .map(line -> "\n  | " + line)
        .collect(joining());
  }

  static void put(Path file, String text) throws IOException {
    if (text.isBlank()) {
      Files.deleteIfExists(file);
    } else {
      Files.createDirectories(file.getParent());
      Files.writeString(file, text);
    }
  }

  static List<Path> files(Path folder, String pattern) throws IOException {
    Predicate<String> matches = Pattern.compile(pattern).asMatchPredicate();
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(path -> matches.test(path.toString())).sorted().toList();
    }
  }

  static String output(Path folder, String... command) throws Exception {
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String text = new String(process.getInputStream().readAllBytes()).strip();
    if (process.waitFor() != 0) {
      throw new NoProof("this failed: " + String.join(" ", command));
    }
    return text;
  }

  static void tool(String name, String... arguments) throws NoProof {
    if (ToolProvider.findFirst(name).orElseThrow().run(System.err, System.err, arguments) != 0) {
      throw new NoProof("this failed: " + name + " " + String.join(" ", arguments));
    }
  }
}
