package io.github.dgrun.internal.abi;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.abi.finding.Gap;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Annotations that reflection no longer finds, with the JVM as the judge. */
class AnnotationRulesTest {
  private static final String IMPORTS =
      "import java.lang.annotation.*; import static java.lang.annotation.RetentionPolicy.*; ";
  private static final String KEPT = "@Retention(RUNTIME) public @interface A {}";

  @TempDir static Path folder;

  @TestFactory
  Stream<DynamicTest> aClientMissesAnAnnotationExactlyWhenARiskIsReported() throws IOException {
    List<JarCase> cases = JarCase.read("annotation-cases.txt");
    for (String side : List.of("old", "new")) {
      Jars.compile(
          folder.resolve(side),
          cases.stream().map(pair -> source(pair.name(), pair.part(side))).toList());
    }
    Jars.compile(
        folder.resolve("client"),
        cases.stream()
            .map(pair -> Jars.client(pair.name(), pair.part("use")).replace("return null;", ""))
            .toList(),
        "-cp",
        folder.resolve("old").toString());
    return cases.stream().map(pair -> DynamicTest.dynamicTest(pair.name(), () -> judge(pair)));
  }

  private static String source(String name, String classes) {
    return "package " + name + "; " + IMPORTS + classes.replace("KEPT", KEPT);
  }

  private static void judge(JarCase pair) throws Exception {
    String name = pair.name();
    Path older = Jars.pack(folder.resolve(name + "-1.jar"), folder.resolve("old"), name);
    Path newer = Jars.pack(folder.resolve(name + "-2.jar"), folder.resolve("new"), name);
    assertThat(Checks.problems(Checks.compareBothWays(older, newer)))
        .as(name)
        .map(id -> id.replace(name + ".", ""))
        .containsExactlyElementsOf(pair.says());
    assertThat(finds(name, older)).as(name).isEqualTo(true);
    assertThat(finds(name, newer)).as(name).isEqualTo(pair.says().isEmpty());
    assertThat(Checks.compareBothWays(older, older).findings()).as(name).isEmpty();
  }

  private static Object finds(String name, Path jar) throws Exception {
    try (URLClassLoader loader = Jars.loader(folder.resolve("client"), jar)) {
      Object client = loader.loadClass("client." + name + ".Main").getConstructor().newInstance();
      return ((Callable<?>) client).call();
    }
  }

  @Test
  void aPackagesAnnotationIsOneFinding() throws IOException {
    String classes = source("p", "KEPT public class B {}");
    Path older = Jars.build(folder, "marked", classes, "@A package p;");
    assertThat(Checks.problems(Checks.compareBothWays(older, Jars.build(folder, "bare", classes))))
        .containsExactly("annotation-removed p @p.A");
  }

  @Test
  void anEarlierFormatSaysWhatItLacksUntilItIsUpdated() throws IOException {
    Path jar = Jars.build(folder, "kept", source("p", "KEPT"));
    Path baseline =
        Files.writeString(
            folder.resolve("format3.txt"),
            """
            # dgrun-abi jar 3
            @class-version 99
            p.A public annotation implements java.lang.annotation.Annotation @java.lang.annotation.Retention
            # end
            """);
    AbiReport report = Checks.compare(baseline, jar);
    assertThat(report.findings()).isEmpty();
    assertThat(report.comparison().gaps())
        .containsExactly(Gap.of(Gap.Cause.TEXT_HAS_NO_REFLECTION));

    Checks.check(Checks.settings(baseline, jar)).update();
    assertThat(Checks.compare(baseline, jar, AbiSettings.SOURCE).comparison().gaps()).isEmpty();
  }
}
