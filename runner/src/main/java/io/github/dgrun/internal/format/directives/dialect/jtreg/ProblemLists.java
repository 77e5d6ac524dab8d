package io.github.dgrun.internal.format.directives.dialect.jtreg;

import io.github.dgrun.internal.support.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Lists of the tests that are not to be run: each line has a test, its bugs and its platforms. */
final class ProblemLists {

  private record Entry(String file, String bugs, List<String> platforms) {}

  private final Map<String, List<Entry>> byTest = new HashMap<>();

  ProblemLists(List<Path> files) {
    for (Path file : files) {
      for (String line : Text.readInput(file).lines().toList()) {
        List<String> words = SuiteProperties.words(line.replaceFirst("(^|\\s)#.*", ""));
        if (!words.isEmpty()) {
          // The bugs may be left out.
          int at = words.size() > 1 && words.get(1).matches("([A-Z]+-)?\\d[\\w,-]*") ? 2 : 1;
          byTest
              .computeIfAbsent(words.get(0), key -> new ArrayList<>())
              .add(
                  new Entry(
                      file.toFile().getName(),
                      at == 2 ? " for " + words.get(1) : "",
                      List.of((words.size() > at ? words.get(at) : "generic-all").split(","))));
        }
      }
    }
  }

  /** Why a test is not run, if it is listed for this platform. */
  Optional<String> reason(String name, String id, Facts facts) {
    return Stream.of(name, name + "#" + id)
        .flatMap(key -> byTest.getOrDefault(key, List.of()).stream())
        .filter(entry -> entry.platforms.stream().anyMatch(one -> isThis(one, facts)))
        .findFirst()
        .map(entry -> entry.file + " lists it" + entry.bugs);
  }

  private static boolean isThis(String platform, Facts facts) {
    String[] parts = platform.split("-", 2);
    String system = parts[0].replace("macosx", "mac");
    return (system.equals("generic") || system.equals(facts.value("os.family")))
        && (parts.length == 1
            || parts[1].equals("all")
            || Stream.of("os.arch", "os.simpleArch", "os.version", "os.simpleVersion")
                .anyMatch(name -> facts.value(name).equals(parts[1])));
  }
}
