package io.github.dgrun.internal.abi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Each rule on a pair of real jars, with the JVM as the judge. */
class JarRulesTest {
  @TempDir static Path folder;

  private record Case(String name, Map<String, List<String>> lines) {
    String part(String keyword) {
      return lines.get(keyword).get(0);
    }

    String source(String side) {
      return "package " + name + "; " + part(side);
    }
  }

  @TestFactory
  Stream<DynamicTest> aClientFailsToLinkExactlyWhenABreakIsReported() throws IOException {
    List<Case> cases = cases();
    assertThat(cases).hasSizeGreaterThan(60);
    for (String side : List.of("old", "new")) {
      Jars.compile(folder.resolve(side), cases.stream().map(pair -> pair.source(side)).toList());
    }
    Jars.compile(
        folder.resolve("client"),
        cases.stream().map(pair -> Jars.client(pair.name(), pair.part("use"))).toList(),
        "-cp",
        folder.resolve("old").toString());
    return cases.stream().map(pair -> DynamicTest.dynamicTest(pair.name(), () -> judge(pair)));
  }

  private static void judge(Case pair) throws Exception {
    String name = pair.name();
    Path older = Jars.pack(folder.resolve(name + "-1.jar"), folder.resolve("old"), name);
    Path newer = Jars.pack(folder.resolve(name + "-2.jar"), folder.resolve("new"), name);
    AbiReport report = Checks.compareBothWays(older, newer);

    assertThat(Checks.problems(report).stream().map(id -> id.replace(name + ".", "")))
        .as(name)
        .containsExactlyElementsOf(pair.lines().getOrDefault("says", List.of()));
    String main = "client." + name + ".Main";
    assertThat(Jars.run(main, folder.resolve("client"), older)).as(name).isEmpty();
    Optional<LinkageError> error = Jars.run(main, folder.resolve("client"), newer);
    assertThat(report.passed()).as(name + ": " + error).isEqualTo(error.isEmpty());
    for (Path jar : List.of(older, newer)) {
      assertThat(Checks.compareBothWays(jar, jar).findings()).as(name).isEmpty();
    }
  }

  private static List<Case> cases() throws IOException {
    List<Case> cases = new ArrayList<>();
    try (InputStream in = JarRulesTest.class.getResourceAsStream("jar-cases.txt")) {
      for (String line : new String(in.readAllBytes(), UTF_8).lines().toList()) {
        String[] words = line.split(" ", 2);
        if (words[0].equals("case")) {
          cases.add(new Case(words[1], new HashMap<>()));
        } else if (!line.isEmpty() && !line.startsWith("#")) {
          cases
              .get(cases.size() - 1)
              .lines()
              .computeIfAbsent(words[0], key -> new ArrayList<>())
              .add(words[1]);
        }
      }
    }
    return cases;
  }
}
