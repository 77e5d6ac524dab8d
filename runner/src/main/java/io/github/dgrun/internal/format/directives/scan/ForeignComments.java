package io.github.dgrun.internal.format.directives.scan;

import io.github.dgrun.internal.format.directives.plan.CheckDirective;
import io.github.dgrun.internal.format.directives.plan.DirectiveKind;
import io.github.dgrun.internal.format.directives.plan.Directives;
import io.github.dgrun.internal.format.directives.plan.Directives.Problem;
import io.github.dgrun.internal.format.directives.plan.SkipDirective;
import io.github.dgrun.internal.model.ForeignTool;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds comments meant for another tool. A test that passed with them unread would prove nothing.
 */
public final class ForeignComments {
  /** What stands before the first word of a comment's line. */
  private static final String START = "(?m)^[ \\t/*!]*+";

  /**
   * One kind of comment.
   *
   * @param clues words of which the text must have one, which spares most tests the search
   * @param readBy the directives with which dgrun reads it after all
   */
  private record Form(
      ForeignTool tool, List<String> clues, Pattern pattern, List<DirectiveKind> readBy) {
    Form(ForeignTool tool, String clues, String pattern, DirectiveKind... readBy) {
      this(tool, List.of(clues.split(" ", -1)), Pattern.compile(pattern), List.of(readBy));
    }
  }

  private static final List<Form> FORMS =
      List.of(
          new Form(
              ForeignTool.LIT,
              "RUN:",
              START + "(RUN:)",
              CheckDirective.VERIFY,
              CheckDirective.FILECHECK),
          // Prose starts with REQUIRES: too, but lit's expressions never have two words in a row.
          new Form(
              ForeignTool.LIT,
              "XFAIL: REQUIRES: UNSUPPORTED:",
              START + "(XFAIL:|(?:REQUIRES|UNSUPPORTED):(?!.*[\\w.)] +\\w))"),
          new Form(
              ForeignTool.LIT,
              "ADDITIONAL_ _DEPENDENCIES: ALLOW_RETRIES:",
              START
                  + "(ADDITIONAL_[A-Z]+_FLAGS(?:\\(.*\\))?:|(?:FILE|MODULE)_DEPENDENCIES:|ALLOW_RETRIES:)"),
          new Form(
              ForeignTool.LIT,
              "CHECK",
              "(?:" + START + "|//[ \\t]*+)(CHECK(?:-[A-Z0-9]+)*:)",
              CheckDirective.FILECHECK),
          new Form(
              ForeignTool.LIT,
              "expected-",
              "(?<![\\w-])(expected-(?:error|warning|note|remark)(?:-re)?)(?:@\\S+)?[ \\t\\d+-]*+\\{\\{",
              CheckDirective.VERIFY),
          new Form(
              ForeignTool.JTREG,
              "@test",
              "(?<![\\w{])(@(?:run|compile|build|clean|library|modules|requires|ignore|enablePreview))\\b"),
          new Form(
              ForeignTool.ERROR_PRONE, "Diagnostic", "(BUG: Diagnostic (?:contains|matches):)"),
          new Form(
              ForeignTool.CHECKER_FRAMEWORK,
              "::",
              "//[ \\t]*+(:: *(?:fixable-)?(?:error|warning):)"));

  /** How libc++ names a test that must not build or run. */
  private static final Pattern FAILING_NAME = Pattern.compile("\\.fail\\.\\w+$");

  private ForeignComments() {}

  /**
   * The first such comment.
   *
   * @param ignored the tools whose comments the user has said to pass over
   */
  public static Optional<Problem> first(
      TestFile test, String source, Directives directives, Set<ForeignTool> ignored) {
    List<Form> forms =
        FORMS.stream()
            .filter(form -> !ignored.contains(form.tool()) && form.tool().reads(test.language()))
            .filter(form -> form.clues().stream().anyMatch(source::contains))
            .filter(form -> form.readBy().stream().allMatch(kind -> directives.of(kind).isEmpty()))
            .toList();
    String comments =
        forms.isEmpty()
            ? ""
            : withoutSatisfiedTags(
                new Lexer(source, test.language().syntax()).onlyComments(), test, directives);
    List<Problem> problems = new ArrayList<>();
    for (Form form : forms) {
      Matcher found = form.pattern().matcher(comments);
      if (found.find()) {
        problems.add(problem(Text.lineAt(comments, found.start(1)), found.group(1), form.tool()));
      }
    }
    Matcher ending = FAILING_NAME.matcher(test.name());
    if (problems.isEmpty()
        && ending.find()
        && !ignored.contains(ForeignTool.LIT)
        && !directives.stateFailure()) {
      problems.add(problem(1, "the name's " + ending.group(), ForeignTool.LIT));
    }
    return problems.stream().min(Comparator.comparingInt(Problem::line));
  }

  /** What is wrong with the first comment for one tool, in a test that has no directives. */
  public static Optional<String> firstOf(ForeignTool tool, TestFile test, String source) {
    Directives none = new Directives(List.of(), List.of(), List.of(), List.of());
    return first(test, source, none, EnumSet.complementOf(EnumSet.of(tool))).map(Problem::text);
  }

  /** The comments, less those of jtreg's tags that ask for just what dgrun does. */
  private static String withoutSatisfiedTags(
      String comments, TestFile test, Directives directives) {
    String name = Pattern.quote(test.stem());
    String met;
    if (directives.all().stream().anyMatch(directive -> directive.name().equals("dg-error"))) {
      met = "@compile/fail +" + name + "\\.java";
    } else if (directives.of(SkipDirective.DO).isEmpty() && !directives.stateFailure()) {
      met = "@run +main +([\\w.]+\\.)?" + name;
    } else {
      return comments;
    }
    return comments.replaceAll(met + "(?=[\\s*]*+[@/])", "");
  }

  private static Problem problem(int line, String words, ForeignTool tool) {
    return new Problem(
        line,
        "%s is meant for %s, and dgrun reads it only in a test that is all that tool's; say it with directives, and then remove it or put \"%s\" in tests.ignored-comments"
            .formatted(words, tool.title(), tool.word()));
  }
}
