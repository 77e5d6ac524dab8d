package io.github.dgrun.internal.abi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.process.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Baselines and lists of accepted breaks as people keep them, and files that are something else.
 */
class BaselineFilesTest {
  @TempDir static Path built;
  @TempDir Path folder;
  private static Path older;
  private static Path newer;

  @BeforeAll
  static void buildJars() throws IOException {
    older =
        Jars.build(
            built,
            "old",
            "package p; public class A { public static final String S = \"\u00e9\\n\"; public void m(int a, long[] b) {} protected int n; }");
    newer =
        Jars.build(
            built,
            "new",
            "package p; public class A { public static final String S = \"\"; protected int n; }");
  }

  @Test
  void aJarsBaselineIsSortedText() {
    assertThat(Checks.textBaseline(older))
        .content()
        .matches("(?s)# dgrun-abi jar 1\n@class-version \\d+\n.*")
        .endsWith(
            """
            p.A public class
            p.A#<init>() public void
            p.A#S public static final java.lang.String = "\\u00e9\\u000a"
            p.A#m(int,long[]) public void
            p.A#n protected int
            # end
            """);
  }

  @ParameterizedTest
  @ValueSource(strings = {"jar", "elf"})
  void orderBlankLinesAndLineEndsDoNotMatterButEveryCutIsNoticed(String kind) throws IOException {
    Path library =
        kind.equals("jar") ? older : Libraries.build(folder, "int a; void b(void) {}", "");
    String text = Files.readString(Checks.textBaseline(library));
    List<String> lines = new ArrayList<>(text.lines().toList());
    Collections.shuffle(lines, new Random(1));
    Path file = Files.writeString(folder.resolve("b"), "\ufeff" + String.join(" \r\n\r\n", lines));
    assertThat(Checks.compare(file, library).findings()).isEmpty();

    for (int length = 0; length < text.length() - 1; length += kind.equals("jar") ? 1 : 5) {
      Files.writeString(file, text.substring(0, length));
      assertThatThrownBy(() -> Checks.compare(file, library))
          .isInstanceOf(CannotRunException.class)
          .hasMessageMatching(".*(empty|truncated).*");
    }
  }

  @Test
  void aDamagedJarOrBaselineIsRefusedOrReadButNeverCrashes() throws IOException {
    Random random = new Random(1);
    byte[] text = Files.readAllBytes(Checks.textBaseline(older));
    byte[] classFile = Files.readAllBytes(built.resolve("old/p/A.class"));
    Path root = Files.createDirectories(folder.resolve("classes/p")).getParent();
    int refused = 0;
    for (int round = 0; round < 400; round++) {
      byte[] bytes = (round % 2 == 0 ? text : classFile).clone();
      bytes[random.nextInt(bytes.length)] = (byte) " #@()[],=\\\n\0x".charAt(random.nextInt(13));
      Path file =
          Files.write(round % 2 == 0 ? folder.resolve("b") : root.resolve("p/A.class"), bytes);
      try {
        Checks.compare(round % 2 == 0 ? file : Jars.pack(folder.resolve("b.jar"), root, ""), newer);
      } catch (CannotRunException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(100, 399);
  }

  @Test
  void wrongFilesAreRefusedWithTheCause() throws IOException {
    Path library = Libraries.build(folder, "int main(void) { return 0; }", "");
    Path empty = Files.createFile(folder.resolve("empty"));
    refused(folder.resolve("none"), library, "no such file; --update");
    refused(library, folder.resolve("none"), "no such file");
    refused(empty, library, "is empty");
    refused(library, empty, "is empty");
    refused(library, folder, "is a folder");
    refused(library, folder.resolve("t.c"), "is text");
    refused(folder.resolve("t.c"), library, "t.c:1: not a list of symbols");
    refused(folder.resolve("t.c"), older, "is not a jar's baseline");
    refused(older, library, "is a jar");
    refused(library, older, "is an ELF file");
    refused(Checks.textBaseline(older), library, "of the kind \"jar\"");
    refused(Checks.textBaseline(library), older, "of the kind \"elf\"");
    refused(library, cut(library, 30), "is truncated");
    refused(cut(library, 5000), library, "is truncated");
    refused(older, cut(older, 200), "truncated or damaged");
    refused(
        Files.writeString(folder.resolve("cut"), "FUNC:ma"),
        library,
        "cut:1: the file is truncated");
    refused(
        Files.writeString(folder.resolve("v2"), "# dgrun-abi elf 3\n"),
        library,
        "use a newer dgrun");
    refused(
        Files.writeString(folder.resolve("twice"), "OBJECT:4:a\nOBJECT:8:a\n"),
        library,
        "twice:2: an earlier line");
    refused(older, Jars.pack(folder.resolve("sources.jar"), folder, "t.c"), "holds no classes");
    Libraries.run(Command.of("gcc", "-c", "t.c").in(folder));
    refused(library, folder.resolve("t.o"), "is an object file");
    Libraries.run(Command.of("gcc", "t.o", "-o", "program").in(folder));
    refused(library, folder.resolve("program"), "is an executable");
  }

  private Path cut(Path file, int length) throws IOException {
    return Files.write(
        folder.resolve("cut" + length), Arrays.copyOf(Files.readAllBytes(file), length));
  }

  private static void refused(Path baseline, Path library, String cause) {
    assertThatThrownBy(() -> Checks.compare(baseline, library))
        .isInstanceOf(CannotRunException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void anUpdateOverwritesNothingButABaseline() throws IOException {
    for (Path other :
        List.of(
            Files.copy(older, folder.resolve("old.jar")),
            Files.writeString(folder.resolve("pom.xml"), "<project/>"))) {
      byte[] before = Files.readAllBytes(other);
      assertThatThrownBy(() -> Checks.check(Checks.settings(other, newer)).update())
          .hasMessageContaining("will not overwrite");
      assertThat(other).hasBinaryContent(before);
    }
    Path baseline = folder.resolve("new/folder/baseline.txt");
    assertThat(Checks.check(Checks.settings(baseline, older)).update()).isTrue();
    assertThat(Checks.check(Checks.settings(baseline, older)).update()).isFalse();
    assertThatThrownBy(() -> Checks.check(Checks.settings(baseline, cut(newer, 200))).update())
        .isInstanceOf(CannotRunException.class);
    assertThat(baseline).hasSameTextualContentAs(Checks.textBaseline(older));
  }

  @Test
  void anAcceptedBreakPassesButStillCallsForAMajorStep() throws IOException {
    AbiReport report =
        accepting(
            "# why not\r\n\r\nmethod-removed\tp.A#m(int, long[])  # never worked, see #12\r\n");
    assertThat(report.passed()).isTrue();
    assertThat(report.step()).isEqualTo(AbiReport.Step.MAJOR);
    assertThat(report.findings())
        .extracting(judged -> judged.acceptance().map(Acceptance::reason).orElse(""))
        .containsExactly("", "never worked, see #12");
    assertThat(accepting("method-removed p.A#m(int,long[]) # gone", true).passed()).isFalse();
  }

  @Test
  void anAcceptanceNeedsAReasonAndABreak() throws IOException {
    assertThatThrownBy(() -> accepting("\nmethod-removed p.A#m(int,long[])"))
        .hasMessageContaining("accepted:2: a break is accepted only with a reason");
    assertThatThrownBy(() -> accepting(FindingText.acceptance("class-removed p.A")))
        .hasMessageContaining("only with a reason");
    assertThatThrownBy(() -> accepting("method-remove p.A#m() # x"))
        .hasMessageContaining("did you mean method-removed?");
    assertThatThrownBy(() -> accepting("# dgrun-accepted 2"))
        .hasMessageContaining("use a newer dgrun");
    AbiReport report = accepting("method-removed p.A#m(int,long[]) # x\nclass-removed p.A # y");
    assertThat(report.stale()).extracting(Acceptance::id).containsExactly("class-removed p.A");
    assertThat(report.passed()).isFalse();
  }

  private AbiReport accepting(String list) throws IOException {
    return accepting(list, false);
  }

  private AbiReport accepting(String list, boolean failOnRisk) throws IOException {
    Path file = Files.writeString(folder.resolve("accepted"), list);
    return Checks.check(
            Checks.settings(older, newer)
                .with(AbiSettings.ACCEPTED, file)
                .with(AbiSettings.FAIL_ON_RISK, failOnRisk))
        .compare();
  }

  @Test
  void anAdditionCallsForAMinorStepAndNoChangeForAPatch() {
    assertThat(Checks.compare(newer, older).step()).isEqualTo(AbiReport.Step.MINOR);
    assertThat(Checks.compare(older, older).step()).isEqualTo(AbiReport.Step.PATCH);
  }
}
