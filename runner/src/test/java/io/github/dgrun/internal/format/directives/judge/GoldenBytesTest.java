package io.github.dgrun.internal.format.directives.judge;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.RawLines;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What counts as a difference. In the strings here, each character stands for one byte. */
class GoldenBytesTest extends ProjectTest {
  private static final String OUTPUT = "// { dg-golden output }";
  private static final String UTF8 = "caf\303\251\n";
  private static final String LATIN1 = "caf\351\n";
  private static final String MARK = "\357\273\277";
  private static final String WIDE = "\377\376c\0a\0f\0\351\0\n\0";

  /** What a program prints when it is blessed, and what it prints later. */
  private record Change(String before, String after) {}

  GoldenBytesTest() {
    super("gcc");
  }

  private void prints(String name, String bytes) {
    StringBuilder literal = new StringBuilder();
    bytes.chars().forEach(one -> literal.append("\\%03o".formatted(one)));
    project.add(
        name,
        OUTPUT,
        "long write(int, const void *, unsigned long);",
        "int main(void) { return write(1, \"%s\", %s) < 0; }".formatted(literal, bytes.length()));
  }

  private void put(String name, String bytes) {
    Disk.replace(project.suite.resolve(name), bytes.getBytes(ISO_8859_1));
  }

  private String read(String name) {
    return new String(RawLines.bytesOf(project.suite.resolve(name)), ISO_8859_1);
  }

  private void passes(String... flags) {
    Project.Run run = project.check(flags);
    assertThat(run.exitCode()).as(run.console()).isZero();
  }

  @Test
  void otherBytesAreADifference() {
    Map<String, Change> changes =
        Map.of(
            "latin.c", new Change(UTF8, LATIN1),
            "unicode.c", new Change(LATIN1, UTF8),
            "accent.c", new Change(LATIN1, "caf\350\n"),
            "marked.c", new Change(UTF8, MARK + UTF8),
            "unmarked.c", new Change(MARK + UTF8, UTF8),
            "wide.c", new Change(UTF8, WIDE),
            "narrow.c", new Change(WIDE, UTF8),
            "binary.c", new Change("\0\377\r", "\0\377\n"),
            "inside.c", new Change("/usr" + project.suite + "/linux\n", "/usrlinux\n"));
    changes.forEach((name, change) -> prints(name, change.before()));
    passes("--bless");
    assertThat(read("unicode.c.output.golden")).isEqualTo(LATIN1);
    assertThat(read("binary.c.output.golden")).isEqualTo("\0\377\r");

    changes.forEach((name, change) -> prints(name, change.after()));
    assertThat(project.check().console())
        .contains("+caf<E9>", "-caf<E9>", "+<U+FEFF>caf\u00e9", "+<FF><FE>c<00>a", "-<00><FF><0D>");
    changes
        .keySet()
        .forEach(
            name -> assertThat(project.results()).contains("FAIL: " + name + " golden output"));
  }

  @Test
  void howTheFileWasSavedIsNoDifference() {
    prints("crlf.c", LATIN1);
    put("crlf.c.output.golden", MARK + "caf\351\r\n");
    prints("wide.c", UTF8);
    put("wide.c.output.golden", new String("caf\u00e9\r\n".getBytes(UTF_16), ISO_8859_1));
    prints("redirected.c", MARK + "a");
    put("redirected.c.output.golden", MARK + "a");
    prints("literal.c", project.suite + "/a\n");
    put("literal.c.output.golden", project.suite + "/a\n");
    passes();
  }

  @Test
  void noKeptResultOutlivesAChangeOfBytes() {
    prints("a.c", LATIN1);
    for (String other : List.of("caf\350\n", UTF8)) {
      put("a.c.output.golden", LATIN1);
      passes("--incremental");
      put("a.c.output.golden", other);
      assertThat(project.check("--incremental").exitCode()).isOne();
    }
  }

  @Test
  void aJavaProgramAndAProcessorAreHeldToTheirBytesToo() {
    String processor =
        """
        import java.util.Set;
        import javax.annotation.processing.*;
        import javax.lang.model.SourceVersion;
        import javax.lang.model.element.TypeElement;
        @SupportedAnnotationTypes("*")
        public class Writes extends AbstractProcessor {
          public SourceVersion getSupportedSourceVersion() { return SourceVersion.latest(); }
          public boolean process(Set<? extends TypeElement> all, RoundEnvironment round) {
            if (!round.processingOver()) return false;
            var place = javax.tools.StandardLocation.CLASS_OUTPUT;
            try (var out = processingEnv.getFiler().createResource(place, "", "menu").openOutputStream()) {
              out.write("caf\\u00e9\\n".getBytes("ISO-8859-1"));
            } catch (java.io.IOException e) { throw new Error(e); }
            return false;
          }
        }""";
    project
        .add("util/Writes.java", processor)
        .add(
            "A.java",
            OUTPUT,
            "// { dg-golden generated }",
            "// { dg-options \"-processor Writes\" }",
            "class A { public static void main(String[] a) { System.out.write(0xe9); System.out.println(); } }")
        .add("A.java.output.golden", "\u00e9")
        .add("A.java.generated.golden", "==> menu <==", "caf\u00e9");
    assertThat(project.check().console()).contains("+<E9>", "+caf<E9>");
  }

  /** The folder holds what release 0.1.0 blessed, byte for byte. */
  @Test
  void theReleasesFilesStillMatch() {
    Map<String, Path> files =
        FileTree.matching(Path.of("src/test/resources/released-golden"), List.of("**"));
    assertThat(files.keySet()).filteredOn(name -> name.endsWith(".golden")).hasSize(5);
    files.forEach((name, file) -> Disk.copy(file, project.suite.resolve(name)));
    passes();
    files.keySet().forEach(name -> put(name, read(name).replace("\n", "\r\n")));
    passes();
  }

  @Test
  void largeMismatchesFitInASmallHeap() {
    for (String name : List.of("a.c", "b.c")) {
      project.add(
          name,
          OUTPUT,
          "int puts(const char *);",
          "int main(void) { for (int n = 0; n < 2000000; n++) puts(\"new\"); }");
      put(name + ".output.golden", "old\n".repeat(2_000_000));
    }
    Command command = project.process(List.of("-j1"));
    List<String> arguments = new ArrayList<>(command.arguments());
    arguments.replaceAll(word -> word.startsWith("-Xmx") ? "-Xmx64m" : word);
    assertThat(arguments).contains("-Xmx64m");
    Finished run = Processes.run(command.withArguments(arguments));
    assertThat(project.results())
        .as(run.text())
        .contains("FAIL: a.c golden output", "FAIL: b.c golden output");
    assertThat(run.text()).contains("-old", "+new");
  }
}
