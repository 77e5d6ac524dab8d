package io.github.dgrun.internal.format.directives.judge;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.config.profile.Profiles;
import io.github.dgrun.internal.format.directives.plan.Directives;
import io.github.dgrun.internal.format.directives.plan.Planner;
import io.github.dgrun.internal.format.directives.scan.DirectiveScanner;
import io.github.dgrun.internal.model.Depth;
import io.github.dgrun.internal.model.Pass;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Syntax;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.target.FixedTarget;
import io.github.dgrun.internal.tcl.regex.TclRegex;
import io.github.dgrun.internal.toolchain.Build;
import io.github.dgrun.internal.toolchain.plan.Expectations;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TranscriptsTest {
  private static final TestFile TEST =
      new TestFile("t.cc", Path.of("/s: In x/t.cc"), TestFile.Kind.NORMAL);
  private static final List<String> WORDS =
      List.of(
          ": note: ",
          ": error: ",
          ": warning: ",
          "In function 'f':",
          ": In function",
          ":1:   required from here",
          "In file included from a.h:1:",
          " is dangerous",
          "    inlined from ",
          ">>> ",
          " | ",
          "\u2028",
          "a");

  private final Random random = new Random(1);
  @TempDir private Path suite;

  private TestPlan plan(Profile profile, String source) {
    Directives directives = DirectiveScanner.scan(source, Syntax.C, profile.rules().strictness());
    return (TestPlan)
        new Planner(profile, Depth.AS_WRITTEN)
            .plan(
                new TestCase(TEST, Pass.LOCAL),
                source,
                directives,
                FixedTarget.with(profile.requirements()));
  }

  private List<Result> judge(String profileName, String source, String output) {
    Profile profile = Profiles.load(suite, profileName);
    Finished compiler =
        new Finished(Command.of("cc"), new Exit.Status(1), Output.of(output), Duration.ZERO, 0);
    return new Judge(profile.rules())
        .judgeBuild(plan(profile, source), new Build(compiler, Optional.empty(), Optional.empty()));
  }

  private String some(List<String> pieces, int count) {
    return random.ints(count, 0, pieces.size()).mapToObj(pieces::get).collect(Collectors.joining());
  }

  @Test
  void noWordsChangeWhatAMessageIs() {
    TestPlan plan = plan(Profiles.load(suite, null), "");
    for (int round = 0; round < 1000; round++) {
      boolean own = random.nextBoolean();
      String place = (own ? TEST.path() : "/other/t.cc") + ":7";
      String label = some(List.of("error", "warning"), 1);
      String message = place + ": " + label + ": " + some(WORDS, 3);
      String output =
          place
              + ":   required by "
              + some(WORDS, 3)
              + "\n"
              + message
              + "\n"
              + place
              + ": note: "
              + some(WORDS, 3);
      assertThat(DiagnosticParser.parse(plan, output))
          .as(output)
          .extracting(
              group ->
                  group.head().kind() + " " + group.head().inTest() + " " + group.head().text())
          .containsExactly(label.toUpperCase(Locale.ROOT) + " " + own + " " + message);
    }
  }

  @Test
  void showingAPatternFewLinesIsTheSameAsShowingItAll() {
    Profile profile = Profiles.load(suite, "libstdc++");
    for (int round = 0; round < 1000; round++) {
      String output =
          some(List.of("f:1: a\n", "f:2: ab\n", "f:1: b c\n", "  from g:2: c\n", "c\n"), 8);
      String pattern = some(List.of("a", "b", "c", "a|c", "a.*c", "b.c", "b\\s+f", "a.f", ""), 1);
      int line = random.nextInt(3);
      Expectations expected =
          plan(profile, "// { dg-error {%s} {} { target *-*-* } %s }".formatted(pattern, line))
              .expected();
      Transcript transcript = new DejaGnuTranscript(expected, output, text -> text);
      TclRegex whole =
          TclRegex.compile(
              "(^|\n)([^\n]+"
                  + (line == 0 ? "" : ":" + line + ":")
                  + "[^\n]*("
                  + pattern
                  + ")[^\n]*\n?)+");
      boolean found = whole.foundIn(output);
      assertThat(transcript.take(expected.messages().get(0)).isPresent()).isEqualTo(found);
      assertThat(transcript.excess())
          .as("%s at %s in %s", pattern, line, output)
          .isEqualTo(
              (found ? whole.replaceAll(output, "\n").stripLeading() : output)
                  .replaceAll("\n+", "\n")
                  .stripTrailing());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"dgrun", "libstdc++"})
  @Timeout(60)
  void manyDirectivesOfEachKindAreQuick(String profile) {
    StringBuilder source = new StringBuilder();
    StringBuilder output = new StringBuilder();
    List<String> forms =
        List.of(
            "dg-error {n%s.is}",
            "dg-error {n%s is} {} { target *-*-* } 0",
            "dg-prune-output {n%s is}",
            "dg-error {not n%s}");
    for (int n = 1; n <= 16_000; n++) {
      source.append("// { " + forms.get(n % 4).formatted(n) + " }\n");
      output.append(TEST.path() + ":" + n + ": error: n" + n + " is wanted\n");
    }
    assertThat(
            judge(profile, source.toString(), output.toString()).stream()
                .filter(Result::fails)
                .count())
        .isEqualTo(4001);
  }

  @Test
  void aSuitesOwnRulesStandInForTheBuiltInOnes() {
    Disk.replace(
        suite.resolve("lib/prune.exp"),
        """
        proc other { s } {
          regsub -all elsewhere $s "" s
        }
        proc tool-dg-prune { system s } {
          # regsub -all remark $s "" s
          if { [rarely] } {
            regsub -all sometimes $s "" s
          }
          regsub -all "chat\\[a-z\\]+" \\
              $s "" s
          return $s
        }
        """);
    String kept = "elsewhere\nremark\nsometimes\nt.cc: In function 'f':";
    assertThat(judge("libstdc++", "", "chatter\n" + kept))
        .extracting(Result::reason)
        .containsExactly(new Reason.ExcessMessages(kept));
  }
}
