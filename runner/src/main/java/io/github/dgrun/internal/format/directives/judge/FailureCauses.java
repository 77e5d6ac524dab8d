package io.github.dgrun.internal.format.directives.judge;

import io.github.dgrun.internal.format.directives.judge.Diagnostic.Group;
import io.github.dgrun.internal.format.directives.judge.Diagnostic.Kind;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.support.process.SanitizerReports;
import io.github.dgrun.internal.toolchain.Build;
import io.github.dgrun.internal.toolchain.javac.SetUpErrors;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells a failure of the test's own from one that a broken set-up would give any test. */
public final class FailureCauses {
  private static final Pattern MISSING_INPUT =
      Pattern.compile(
          "^ fatal error: (.*: (No such file or directory|Permission denied)|.*' (file )?not found"
              + "|cannot open file )"
              + "|^ error: ('(import|module)' does not name a type|unknown type name '(import|module)')"
              + "|^ error: (unknown Compiled Module Interface|failed to read compiled module)"
              + "|location: package \\S+ \\[compiler\\.err\\.cant\\.resolve");

  /** Clang's -verify prints no messages, only lists of them. */
  private static final Pattern MISSING_UNDER_VERIFY =
      Pattern.compile("(?m)^  (File .* )?Line \\d+: (module )?'.*' (file )?not found$");

  /** How GCC, Clang and javac say that the flags leave a part of the language out. */
  private static final Pattern FEATURE_OFF =
      Pattern.compile(
          "(?m)^.*(only available (with|from) |use '-f[\\w-]+' to enable|with exceptions disabled"
              + "|(with '|requires )-f(no-)?rtti|unknown type name '(concept|consteval|constinit)'"
              + "|\\[compiler\\.err\\.(feature\\.not\\.supported\\.in\\.source|preview\\.feature\\.disabled|is\\.preview)).*");

  private static final Pattern UNDEFINED = Pattern.compile("(?i)undefined (reference|symbol)");
  private static final Pattern NO_MAIN =
      Pattern.compile("(?m)undefined (reference to .main'|symbol: main$)");
  private static final Pattern DUPLICATE =
      Pattern.compile("multiple definition of |duplicate symbol");
  private static final String WERROR = "[compiler.err.warnings.and.werror]";
  private static final Pattern TOTAL =
      Pattern.compile(
          " error: (ld returned \\d+ exit status|linker command failed )|" + Pattern.quote(WERROR));

  private static final Pattern LOADER_REFUSAL =
      Pattern.compile(
          "(\\./.{1,255}?): (error while loading shared libraries: .*|symbol lookup error: .*"
              + "|.{1,4096}: version `.{1,255}' not found \\(required by .*)");
  private static final Pattern APPLE_LOADER_REFUSAL =
      Pattern.compile("dyld(\\[\\d*\\])?: (Library not loaded|[Ss]ymbol not found).*");

  private static final Pattern SANITIZER_REFUSAL =
      Pattern.compile(
          "(?:==\\d+==)?(ASan runtime does not come first|Shadow memory range interleaves"
              + "|FATAL: \\w+Sanitizer|ERROR: \\w+Sanitizer failed to allocate"
              + "|\\w+Sanitizer: (ERROR: |failed to read suppressions)).*");

  /** How the JVM ends a program whose class path or native library is missing. */
  private static final Pattern UNLINKED =
      Pattern.compile(
          "(?m)^(Exception in thread \".*\"|Caused by:) java\\.lang\\."
              + "(NoClassDefFoundError|UnsatisfiedLinkError|UnsupportedClassVersionError).*");

  /** A driver or javac says it of an option or a path. A linker may say it of the test's code. */
  private static final Pattern PLACELESS =
      Pattern.compile("(?s)(?!(\\S+[-/])?ld[.\\w]*: |\\S*: ?\\()(?!.*\\.proc\\.messager]).*");

  private FailureCauses() {}

  /** The complaint about a missing file, a flag or a library, if the build has one. */
  static Optional<String> brokenSetUp(List<Group> output) {
    return output.stream()
        .map(Group::head)
        .filter(FailureCauses::isAboutSetUp)
        .findFirst()
        .map(FailureCauses::cause);
  }

  /** The complaint about a missing header or module, if the build has one. */
  static Optional<String> missingInput(TestPlan plan, Build build) {
    return BuildJudge.parse(plan, build).stream()
        .map(Group::head)
        .filter(said -> says(said, MISSING_INPUT))
        .findFirst()
        .map(FailureCauses::cause)
        .or(
            () ->
                MISSING_UNDER_VERIFY
                    .matcher(build.compiler().text())
                    .results()
                    .findFirst()
                    .map(line -> line.group().strip()));
  }

  private static boolean isAboutSetUp(Diagnostic said) {
    boolean linker = said.kind() == Kind.UNLABELLED && said.file().matches("\\S*ld[.\\w]*");
    if (said.kind() != Kind.ERROR && !linker) {
      return false;
    }
    boolean inSource = said.inTest() || (said.line().isPresent() && !said.file().startsWith("<"));
    return MISSING_INPUT.matcher(said.words()).find()
        || (!inSource
            && !said.words().endsWith("[compiler.err.proc.messager]")
            && Stream.of(UNDEFINED, DUPLICATE, TOTAL).noneMatch(form -> says(said, form)));
  }

  /** Why a failed build may not be the test's doing; empty if it surely is. */
  static Optional<String> whyNotOwn(TestPlan plan, List<Group> output) {
    boolean werror = output.stream().anyMatch(group -> group.head().text().endsWith(WERROR));
    List<Group> errors =
        output.stream()
            .filter(group -> group.head().kind().standsAlone())
            .filter(group -> werror || group.head().kind() != Kind.WARNING)
            .filter(group -> !says(group.head(), TOTAL))
            .toList();
    if (errors.stream().anyMatch(group -> says(group.head(), NO_MAIN))) {
      return Optional.of("it has no main; if it should not compile, add { dg-do compile }");
    }
    Optional<String> setUp = brokenSetUp(output).or(() -> featureOff(errors));
    if (setUp.isPresent() || errors.stream().anyMatch(group -> isOwn(plan, group))) {
      return setUp;
    }
    return Optional.of(
        errors.isEmpty() ? "the compiler named no error" : cause(errors.get(0).head()));
  }

  private static Optional<String> featureOff(List<Group> errors) {
    return errors.stream()
        .flatMap(group -> FEATURE_OFF.matcher(group.text()).results())
        .findFirst()
        .map(line -> Output.excerpt(line.group()));
  }

  private static boolean isOwn(TestPlan plan, Group error) {
    if (plan.caseLines().isPresent()
        && error.head().line().isPresent()
        && error.head().kind() == Kind.ERROR) {
      // An error in what all cases share would fail each of them.
      return error.causes().anyMatch(said -> said.isOwnedBy(plan));
    }
    return error.head().inTest()
        || error.causes().findAny().isPresent()
        || says(error.head(), DUPLICATE)
        || (says(error.head(), UNDEFINED) && error.text().contains(plan.test().fileName()));
  }

  private static boolean says(Diagnostic said, Pattern form) {
    return form.matcher(said.words()).find();
  }

  private static String cause(Diagnostic said) {
    return Output.excerpt(said.text().lines().findFirst().orElse(""));
  }

  /** What kept a program from starting: the dynamic loader, or a sanitizer's own set-up. */
  static Optional<String> whyNotStarted(Finished run) {
    Matcher loader = LOADER_REFUSAL.matcher(run.output().excerpt());
    Matcher apple = APPLE_LOADER_REFUSAL.matcher(run.output().excerpt());
    Matcher sanitizer =
        SANITIZER_REFUSAL.matcher(SanitizerReports.uncoloured(run.output().excerpt()));
    if (run.succeeded()) {
      return Optional.empty();
    } else if (loader.lookingAt() && run.command().arguments().contains(loader.group(1))) {
      return Optional.of(loader.group(2));
    } else if (apple.lookingAt()) {
      return Optional.of(apple.group());
    }
    return sanitizer.lookingAt() ? Optional.of(sanitizer.group()) : Optional.empty();
  }

  /** Whether a shell, a simulator or the kernel ends any program in this way. */
  static boolean comesFromOutside(Exit exit) {
    return !(exit instanceof Exit.Status status)
        || Set.of(126, 127, 128 + 9).contains(status.code());
  }

  /**
   * The message that shows a missing header, package, module or library, or a bad flag. A test's
   * author may choose to expect it, but blessing must not.
   *
   * @param mustFail whether the test is known to be a negative one; if it is not, a symbol that the
   *     linker lacks is a library that was forgotten
   * @param unexpected whether no directive accounts for a warning
   */
  public static Optional<String> setUpFaultInBuild(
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
                && says(said, UNDEFINED)
                && (!mustFail || says(said, NO_MAIN));
    Predicate<Diagnostic> aboutOptions =
        said ->
            said.kind() == Kind.WARNING
                && !said.inTest()
                && (said.line().isEmpty() || said.file().startsWith("<"))
                && PLACELESS.matcher(said.text()).matches()
                && unexpected.test(said);
    return brokenSetUp(output)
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
  public static Optional<String> setUpFaultInRun(Finished run) {
    Matcher unlinked = UNLINKED.matcher(run.output().excerpt());
    if (run.succeeded()) {
      return Optional.empty();
    } else if (unlinked.find()) {
      return Optional.of(unlinked.group());
    }
    return comesFromOutside(run.exit()) && whyNotStarted(run).isEmpty()
        ? Optional.of("the program " + run.exit().describe())
        : whyNotStarted(run);
  }
}
