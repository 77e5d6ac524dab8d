package io.github.dgrun.internal.judge;

import io.github.dgrun.internal.model.GoldenFile;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.plan.Expectations;
import io.github.dgrun.internal.plan.Golden;
import io.github.dgrun.internal.plan.TestPlan;
import io.github.dgrun.internal.support.UnifiedDiff;
import io.github.dgrun.internal.support.process.Artifacts;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.tcl.regex.TclRegex;
import io.github.dgrun.internal.toolchain.Build;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes from a text what differs between machines and runs, and compares it with a golden file. */
record GoldenJudge(TestPlan plan, Build build, ResultList results) {
  /** Editors add a last line break, so a golden file says in words that there is none. */
  private static final String UNENDED = "\n\\ No newline at end of file\n";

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
        .ifPresent(
            golden ->
                compare(golden, withoutFolders(Artifacts.whole(output, "the program's output"))));
  }

  void generated(Optional<String> text) {
    Golden golden = plan.expected().golden(GoldenFile.Kind.GENERATED).orElseThrow();
    if (text.isPresent()) {
      compare(golden, withoutFolders(text.get()));
    } else {
      results.notJudged(
          resultName(GoldenFile.Kind.GENERATED),
          golden.line(),
          "there was no annotation processor to run");
    }
  }

  void diagnostics(Golden golden, Stream<Diagnostic> messages) {
    if (plan.expected().ending() == Expectations.Ending.NOT_REACHED
        && plan.test().language().has(Language.Trait.NATIVE)) {
      results.add(
          Verdict.UNTESTED,
          resultName(GoldenFile.Kind.DIAGNOSTICS),
          new Reason.Skipped("may come from the link"));
    } else {
      compare(golden, messages.map(said -> portable(said) + "\n").collect(Collectors.joining()));
    }
  }

  /** A file outside the suite keeps only its name, so that a header may be edited or moved. */
  private String portable(Diagnostic said) {
    String text = TEMPORARY.matcher(withoutFolders(said.text())).replaceAll("\\$TEMP.$1");
    String file = said.file().split(": ", 2)[0];
    if (file.startsWith("/") && withoutFolders(file).equals(file)) {
      String name = ".../" + file.substring(file.lastIndexOf('/') + 1);
      text = text.replaceFirst(Pattern.quote(file) + "(:\\d+)*", Matcher.quoteReplacement(name));
    }
    return FOREIGN_PLACE.matcher(text).replaceAll(".../$1");
  }

  private String withoutFolders(String text) {
    Path test = plan.test().path();
    Path suite =
        test.resolveSibling("../".repeat(Path.of(plan.test().name()).getNameCount() - 1))
            .normalize();
    return text.replace(build.compiler().command().folder().toString(), "$WORK")
        .replace(test.resolveSibling("") + "/", "")
        .replaceAll(Pattern.quote(suite.toString()) + "(?![\\w-])", "\\$SUITE");
  }

  private void compare(Golden golden, String given) {
    String text = given.replace("\r\n", "\n").replace('\r', '\n').replaceFirst("^\uFEFF", "");
    for (Golden.Replacement rule : plan.expected().replacements()) {
      text = TclRegex.compile(rule.pattern()).replaceAll(text, rule.text());
    }
    String actual = ended(text, UNENDED);
    String wanted = golden.text().orElse("");
    GoldenFile file = golden.file();
    String name = resultName(file.kind());
    boolean exists = golden.text().isPresent();
    if (exists && (wanted.equals(text) || ended(wanted, "\n").equals(actual))) {
      results.check(name, golden.expect(), Optional.empty());
      return;
    }
    String diff = exists ? UnifiedDiff.of(file.name(), wanted, "this run", actual, 3) : actual;
    if (exists && wanted.replaceAll("\\s", "").equals(text.replaceAll("\\s", ""))) {
      diff += "\n(they differ only in white space, which an editor may have changed)";
    }
    Reason reason = new Reason.NotGolden(golden.line(), file, exists, Output.excerpt(diff), actual);
    if (exists) {
      results.check(name, golden.expect(), Optional.of(reason));
    } else {
      // Not even an xfail excuses this: nothing was compared.
      results.add(Verdict.FAIL, name, reason);
    }
  }

  private static String ended(String text, String ending) {
    return text.isEmpty() || text.endsWith("\n") ? text : text + ending;
  }
}
