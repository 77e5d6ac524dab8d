package io.github.dgrun.internal.format.directives.judge;

import io.github.dgrun.internal.format.directives.judge.Diagnostic.Group;
import io.github.dgrun.internal.format.directives.judge.Diagnostic.Kind;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.toolchain.Build;
import io.github.dgrun.internal.toolchain.javac.SetUpErrors;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What a test's author may choose to expect, but blessing must never take for the truth. */
public final class SetUpFaults {
  /** How the JVM ends a program whose class path or native library is missing. */
  private static final Pattern UNLINKED =
      Pattern.compile(
          "(?m)^(Exception in thread \".*\"|Caused by:) java\\.lang\\."
              + "(NoClassDefFoundError|UnsatisfiedLinkError|UnsupportedClassVersionError).*");

  private static final Pattern UNDEFINED = Pattern.compile("(?i).*undefined (reference|symbol).*");
  private static final Pattern MAIN = Pattern.compile("(?m).*(to .main'|symbol: main$)");

  /** A driver or javac says it of an option or a path. A linker may say it of the test's code. */
  private static final Pattern PLACELESS =
      Pattern.compile("(?s)(?!(\\S+[-/])?ld[.\\w]*: |\\S*: ?\\()(?!.*\\.proc\\.messager]).*");

  private SetUpFaults() {}

  /**
   * The message that shows a missing header, package, module or library, or a bad flag.
   *
   * @param mustFail whether the test is known to be a negative one; if it is not, a symbol that the
   *     linker lacks is a library that was forgotten
   * @param unexpected whether no directive accounts for a warning
   */
  public static Optional<String> inBuild(
      TestPlan plan, Build build, boolean mustFail, Predicate<Diagnostic> unexpected) {
    List<Group> output = BuildJudge.parse(plan, build);
    List<Diagnostic> heads = output.stream().map(Group::head).toList();
    boolean failed = !build.compiler().succeeded();
    boolean java = !plan.test().language().has(Language.Trait.NATIVE);
    Predicate<Diagnostic> forgottenLibrary =
        said ->
            failed
                && !java
                && (said.kind() == Kind.UNLABELLED || said.line().isEmpty())
                && UNDEFINED.matcher(said.words()).find()
                && (!mustFail || MAIN.matcher(said.words()).find());
    Predicate<Diagnostic> aboutOptions =
        said ->
            said.kind() == Kind.WARNING
                && !said.inTest()
                && (said.line().isEmpty() || said.file().startsWith("<"))
                && PLACELESS.matcher(said.text()).matches()
                && unexpected.test(said);
    return FailureCauses.brokenSetUp(output)
        .filter(any -> failed)
        .or(() -> failed && java ? SetUpErrors.first(build.compiler().text()) : Optional.empty())
        .or(
            () ->
                heads.stream()
                    .filter(forgottenLibrary.or(aboutOptions))
                    .flatMap(said -> said.text().lines())
                    .findFirst());
  }

  /** What shows that a program, or something that it needs, never started. */
  public static Optional<String> inRun(Finished run) {
    if (run.succeeded()) {
      return Optional.empty();
    }
    return FailureCauses.whyNotStarted(run)
        .or(
            () ->
                UNLINKED
                    .matcher(run.output().excerpt())
                    .results()
                    .findFirst()
                    .map(MatchResult::group))
        .or(
            () ->
                Optional.of("the program " + run.exit().describe())
                    .filter(any -> FailureCauses.comesFromOutside(run.exit())));
  }
}
