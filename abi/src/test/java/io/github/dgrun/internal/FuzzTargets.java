package io.github.dgrun.internal;

import io.github.dgrun.internal.abi.elf.SymbolLists;
import io.github.dgrun.internal.abi.finding.BaselineText;
import io.github.dgrun.internal.abi.jar.ApiTexts;
import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.config.profile.Profiles;
import io.github.dgrun.internal.format.directives.judge.Judge;
import io.github.dgrun.internal.format.directives.plan.Planner;
import io.github.dgrun.internal.format.directives.scan.DirectiveScanner;
import io.github.dgrun.internal.goal.compare.SumFile;
import io.github.dgrun.internal.model.Depth;
import io.github.dgrun.internal.model.Pass;
import io.github.dgrun.internal.model.Selectors;
import io.github.dgrun.internal.model.Strictness;
import io.github.dgrun.internal.model.Syntax;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.target.Conditions;
import io.github.dgrun.internal.target.FixedTarget;
import io.github.dgrun.internal.target.Target;
import io.github.dgrun.internal.tcl.regex.MatchLimitException;
import io.github.dgrun.internal.tcl.regex.TclRegex;
import io.github.dgrun.internal.tcl.syntax.TclSyntaxException;
import io.github.dgrun.internal.toolchain.Build;
import io.github.dgrun.internal.toolchain.plan.Plan;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Entry points for {@code it/fuzz}. Any exception but a clear refusal is a finding. */
public final class FuzzTargets {
  private static final Profile PROFILE = Profiles.load(Path.of("no-such-suite"), null);
  private static final Planner PLANNER = new Planner(PROFILE, Depth.AS_WRITTEN);
  private static final Judge JUDGE = new Judge(PROFILE.rules());
  private static final Target TARGET = FixedTarget.with(PROFILE.requirements());
  private static final Build BUILD =
      new Build(
          new Finished(
              Command.of("cc"),
              new Exit.Status(1),
              Output.of("t.cc:1: error: a b\nt.cc:2: note: c\n"),
              Duration.ZERO,
              0),
          Optional.empty(),
          Optional.empty());

  private FuzzTargets() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    accepts(System.getProperty("fuzz.target"), input);
  }

  static boolean accepts(String target, byte[] input) throws IOException {
    String text = Text.normalize(input);
    try {
      switch (target) {
        case "directive" -> {
          return judge(text);
        }
        case "selector" ->
            Selectors.selector(text)
                .target()
                .ifPresent(new Conditions(TARGET, List.of("-O2"))::hold);
        case "pattern" ->
            TclRegex.compile(text).withTimeLimit(Duration.ofSeconds(1)).count("aab c\n" + text);
        case "baseline" -> readBaseline(BaselineText.parse(Path.of("baseline"), text));
        default -> readSum(input);
      }
      return true;
    } catch (BadTestException | CannotRunException | TclSyntaxException | MatchLimitException e) {
      return false;
    }
  }

  private static boolean judge(String text) {
    TestFile test = new TestFile("t.cc", Path.of("t.cc").toAbsolutePath(), TestFile.Kind.NORMAL);
    Plan plan =
        PLANNER.plan(
            new TestCase(test, Pass.LOCAL),
            text,
            DirectiveScanner.scan(text, Syntax.C, Strictness.STRICT),
            TARGET);
    if (plan instanceof TestPlan runnable) {
      JUDGE.judge(runnable, BUILD, Optional.empty(), List.of());
    }
    return !(plan instanceof Plan.Invalid);
  }

  private static void readBaseline(BaselineText text) {
    if (text.kind().equals(Optional.of("jar"))) {
      ApiTexts.parse(text);
    } else {
      SymbolLists.parse(text);
    }
  }

  private static void readSum(byte[] input) throws IOException {
    Path file = Files.write(Files.createTempFile("fuzz", ".sum"), input);
    try {
      SumFile.read(file);
    } finally {
      Files.delete(file);
    }
  }
}
