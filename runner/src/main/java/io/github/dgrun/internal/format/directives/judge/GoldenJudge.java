package io.github.dgrun.internal.format.directives.judge;

import io.github.dgrun.internal.format.directives.plan.GoldenText;
import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.model.GoldenFile;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.support.ExactText;
import io.github.dgrun.internal.support.UnifiedDiff;
import io.github.dgrun.internal.support.WholePath;
import io.github.dgrun.internal.support.platform.Slashes;
import io.github.dgrun.internal.support.process.Artifacts;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.tcl.regex.TclRegex;
import io.github.dgrun.internal.toolchain.Build;
import io.github.dgrun.internal.toolchain.plan.Expectations;
import io.github.dgrun.internal.toolchain.plan.Golden;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.nio.file.Path;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes from a text what differs between machines and runs, and compares it with a golden file. */
record GoldenJudge(TestPlan plan, Build build, ResultList results) {
  /** The objects that GCC and Clang make on the way to a link. */
  private static final Pattern TEMPORARY =
      Pattern.compile(
          "(?:/[^\\s/:]+)*/(?:cc\\w{6}(?:\\.ltrans\\d*)*|[^\\s/:]+-\\p{XDigit}{6})\\.([os])\\b");

  /** A place that a message mentions, such as a lambda's. */
  private static final Pattern FOREIGN_PLACE =
      Pattern.compile("(?<![\\w.:/])/(?:[^\\s/:]+/)+([^\\s/:]+)(?::\\d+)+");

  static String resultName(GoldenFile.Kind kind) {
    return "golden " + kind.word();
  }

  void output(Output output) {
    plan.expected()
        .golden(GoldenFile.Kind.OUTPUT)
        .ifPresent(golden -> compare(golden, Artifacts.exact(output, "the program's output")));
  }

  void generated(Optional<String> text) {
    Golden golden = plan.expected().golden(GoldenFile.Kind.GENERATED).orElseThrow();
    if (text.isPresent()) {
      compare(golden, text.get());
    } else {
      results.notJudged(
          resultName(GoldenFile.Kind.GENERATED),
          golden.line(),
          "there was no annotation processor to run");
    }
  }

  void diagnostics(Golden golden, Stream<Diagnostic> messages) {
    String name = resultName(GoldenFile.Kind.DIAGNOSTICS);
    if (plan.expected().ending() == Expectations.Ending.NOT_REACHED
        && plan.test().language().has(Language.Trait.NATIVE)) {
      results.add(Verdict.UNTESTED, name, new Reason.Skipped("may come from the link"));
      return;
    }
    String text = messages.map(said -> portable(said) + "\n").collect(Collectors.joining());
    // An xfail expects other messages than the file's, which any broken set-up would give.
    Optional<String> setUp =
        golden.expect() == Expect.FAIL
            ? FailureCauses.setUpFaultInBuild(plan, build, true, warning -> false)
            : Optional.empty();
    setUp.ifPresentOrElse(cause -> results.unproven(name, cause), () -> compare(golden, text));
  }

  /** A file outside the suite keeps only its name, so that a header may be edited or moved. */
  private String portable(Diagnostic said) {
    String text = TEMPORARY.matcher(withoutFolders(said.text())).replaceAll("\\$TEMP.$1");
    String file = said.file().split(": ", 2)[0];
    String slashed = Slashes.forward(file);
    if (file.matches("(?s)" + Slashes.ROOT + ".*") && withoutFolders(file).equals(file)) {
      String name = ".../" + slashed.substring(slashed.lastIndexOf('/') + 1);
      text = text.replaceFirst(Pattern.quote(file) + "(:\\d+)*", Matcher.quoteReplacement(name));
    }
    return FOREIGN_PLACE.matcher(text).replaceAll(".../$1");
  }

  private String withoutFolders(String text) {
    Path test = plan.test().path();
    Path suite = plan.test().suite();
    String inWork = WholePath.replace(text, build.compiler().command().folder(), "$WORK");
    return WholePath.replace(
        WholePath.relativize(inWork, test.resolveSibling("")), suite, "$SUITE");
  }

  private String withRules(String given) {
    String text = GoldenText.withPlainLineEnds(given);
    for (Golden.Replacement rule : plan.expected().replacements()) {
      text = TclRegex.compile(rule.pattern()).replaceAll(text, rule.text());
    }
    return text;
  }

  private void compare(Golden golden, String given) {
    String name = resultName(golden.file().kind());
    String portable = withoutFolders(given);
    String text = withRules(portable);
    Optional<String> file = golden.text();
    if (file.isEmpty()) {
      String actual = GoldenText.stored(text);
      // Not even an xfail excuses this: nothing was compared.
      results.add(
          Verdict.FAIL, name, mismatch(golden, ExactText.legible(Output.excerpt(actual)), actual));
      return;
    }
    // The suite may have moved to a path that the text has for reasons of its own.
    if (GoldenText.holds(file.get(), text)
        || (!portable.equals(given) && GoldenText.holds(file.get(), withRules(given)))) {
      results.check(name, golden.expect(), Optional.empty());
      return;
    }
    String wanted = GoldenText.unedited(file.get());
    String actual = GoldenText.stored(text);
    String diff = UnifiedDiff.of(golden.file().name(), wanted, "this run", actual, 3);
    if (differOnlyInBlanks(wanted, text)) {
      diff += "\n(they differ only in white space, which an editor may have changed)";
    }
    results.check(
        name, golden.expect(), Optional.of(mismatch(golden, Output.excerpt(diff), actual)));
  }

  private static Reason mismatch(Golden golden, String shown, String actual) {
    return new Reason.NotGolden(
        golden.line(), golden.file(), golden.digest().isPresent(), shown, actual);
  }

  private static boolean differOnlyInBlanks(String one, String other) {
    PrimitiveIterator.OfInt left = one.chars().filter(c -> !Character.isWhitespace(c)).iterator();
    return other
            .chars()
            .filter(c -> !Character.isWhitespace(c))
            .allMatch(c -> left.hasNext() && left.nextInt() == c)
        && !left.hasNext();
  }
}
