package io.github.dgrun.internal.abi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Each rule on a pair of real jars, with the JVM as the judge. */
class JarRulesTest {
  @TempDir static Path folder;

  @TestFactory
  Stream<DynamicTest> aClientFailsToLinkExactlyWhenABreakIsReported() throws IOException {
    List<JarCase> cases = JarCase.read("jar-cases.txt");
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

  private static void judge(JarCase pair) throws Exception {
    String name = pair.name();
    Path older = Jars.pack(folder.resolve(name + "-1.jar"), folder.resolve("old"), name);
    Path newer = Jars.pack(folder.resolve(name + "-2.jar"), folder.resolve("new"), name);
    AbiReport report = Checks.compareBothWays(older, newer);

    assertThat(Checks.problems(report).stream().map(id -> id.replace(name + ".", "")))
        .as(name)
        .containsExactlyElementsOf(pair.says());
    String main = "client." + name + ".Main";
    assertThat(Jars.run(main, folder.resolve("client"), older)).as(name).isEmpty();
    Optional<LinkageError> error = Jars.run(main, folder.resolve("client"), newer);
    assertThat(report.passed()).as(name + ": " + error).isEqualTo(error.isEmpty());
    for (Path jar : List.of(older, newer)) {
      assertThat(Checks.compareBothWays(jar, jar).findings()).as(name).isEmpty();
    }
  }
}
