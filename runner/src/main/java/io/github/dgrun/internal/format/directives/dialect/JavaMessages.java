package io.github.dgrun.internal.format.directives.dialect;

import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.format.directives.scan.Lexer;
import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Depth;
import io.github.dgrun.internal.model.Exact;
import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.model.ExpectedMessage;
import io.github.dgrun.internal.model.ForeignTool;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Syntax;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.toolchain.javac.JvmQuestions;
import io.github.dgrun.internal.toolchain.plan.Expectations;
import io.github.dgrun.internal.toolchain.plan.Plan;
import io.github.dgrun.internal.toolchain.plan.TestSource;
import io.github.dgrun.internal.toolchain.plan.Tolerance;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The comments in which tests of the Checker Framework and of Error Prone expect messages. */
public final class JavaMessages implements Dialect {

  private static final Pattern OF_CHECKER = Pattern.compile("//\\s*::(.*)");
  private static final Pattern ONE_OF_CHECKER =
      Pattern.compile("\\s*(?:fixable-)?(error|warning):\\s*(\\S.*?)\\s*");
  private static final Pattern KEY = Pattern.compile("[(\\[]?([\\w.-]+)[)\\]]?");
  private static final Pattern OF_ERROR_PRONE =
      Pattern.compile("//\\s*BUG: Diagnostic (contains|matches):(.*)");
  private static final Pattern SKIP =
      Pattern.compile("@(?:(below|above)-java(\\d{1,3})-jdk-)?skip-test");
  private static final Pattern MAIN = Pattern.compile("\\bvoid\\s+main\\s*\\(");

  /** So that one of javac's own errors cannot stand in for a finding. */
  private static final String FINDING = "\\[compiler\\.\\w+\\.error\\.prone\\]";

  private static final String OF_JAVAC = "\\[compiler\\.warn\\.(?!error\\.prone)";

  private final Set<ForeignTool> ignored;
  private final Map<Path, Optional<ForeignTool>> folders = new ConcurrentHashMap<>();

  public JavaMessages(Profile profile) {
    ignored = profile.rules().ignoredComments();
  }

  /** A file that expects nothing is such a test too, if it has no main and lies beside one. */
  @Override
  public List<Reading> read(TestCase file, String source) {
    if (!file.file().language().equals(Language.JAVA)) {
      return List.of();
    }
    return toolOf(source)
        .or(
            () ->
                MAIN.matcher(source).find()
                    ? Optional.empty()
                    : folders.computeIfAbsent(file.file().path().resolveSibling(""), this::toolIn))
        .<Reading>map(tool -> new Test(file, source, tool))
        .stream()
        .toList();
  }

  private Optional<ForeignTool> toolOf(String source) {
    if (!source.contains("::") && !source.contains("BUG: Diagnostic")) {
      return Optional.empty();
    }
    return comments(source).stream()
        .map(String::strip)
        .flatMap(
            comment ->
                OF_ERROR_PRONE.matcher(comment).matches()
                    ? Stream.of(ForeignTool.ERROR_PRONE)
                    : comment.matches("//\\s*::\\s*(fixable-)?(error|warning):.*")
                        ? Stream.of(ForeignTool.CHECKER_FRAMEWORK)
                        : Stream.empty())
        .filter(tool -> !ignored.contains(tool))
        .findFirst();
  }

  private Optional<ForeignTool> toolIn(Path folder) {
    return FileTree.list(folder, inner -> false, name -> name.endsWith(".java")).values().stream()
        .flatMap(file -> toolOf(Text.normalize(Disk.head(file, TestSource.MAX_BYTES))).stream())
        .findFirst();
  }

  /** Each line, with all but its comments blanked out. */
  private static List<String> comments(String source) {
    return List.of(new Lexer(source, Syntax.JAVA).onlyComments().split("\n", -1));
  }

  private record Test(TestCase testCase, String source, ForeignTool tool) implements Reading {

    @Override
    public void check() {
      if (!SKIP.matcher(source).find()) {
        messages();
      }
    }

    @Override
    public Plan plan(Tools tools, Depth depth) {
      for (MatchResult mark : SKIP.matcher(source).results().toList()) {
        int sign = "below".equals(mark.group(1)) ? -1 : 1;
        if (mark.group(1) == null
            || Integer.compare(
                    tools.javaSteps().questions().feature(), Integer.parseInt(mark.group(2)))
                == sign) {
          return new Plan.Skipped(testCase, testCase.label(), mark.group());
        }
      }
      boolean ofChecker = tool == ForeignTool.CHECKER_FRAMEWORK;
      List<String> options =
          Lists.concat(
              List.of("-sourcepath", sourceRoot().toString(), "-implicit:none"),
              ofChecker ? List.of("-Xlint:unchecked,deprecation") : List.of());
      return new OneBuild(
              Action.COMPILE,
              options,
              messages(),
              ofChecker ? List.of() : List.of(OF_JAVAC),
              Expectations.Ending.SUCCESS)
          .plan(testCase, tools.context().profile(), Map.of(), Tolerance.NONE);
    }

    /** Their own harnesses compile a test together with its neighbours. */
    private Path sourceRoot() {
      Path folder = testCase.file().path().resolveSibling("");
      String below = JvmQuestions.packageOf(source).replace('.', '/');
      return !below.isEmpty() && folder.endsWith(below)
          ? folder.resolve(below.replaceAll("[^/]+", "..")).normalize()
          : folder;
    }

    /** A comment is about the next line that has code. */
    private List<ExpectedMessage> messages() {
      List<String> comments = comments(source);
      List<String> lines = List.of(source.split("\n", -1));
      Map<List<Object>, ExpectedMessage> messages = new LinkedHashMap<>();
      for (int at = 0; at < lines.size(); at++) {
        Matcher checker = OF_CHECKER.matcher(comments.get(at).strip());
        Matcher finding = OF_ERROR_PRONE.matcher(comments.get(at).strip());
        if (!checker.matches() && !finding.matches()) {
          continue;
        } else if (!lines.get(at).strip().startsWith("//")) {
          throw new BadTestException(
              at + 1, "this comment must stand alone, above the line that it is about");
        }
        int code = at;
        while (code < lines.size() && lines.get(code).strip().startsWith("//")) {
          code++;
        }
        List<ExpectedMessage> own =
            checker.matches()
                ? ofChecker(checker.group(1), at + 1, code + 1)
                : List.of(ofErrorProne(finding, lines.subList(at + 1, code), at + 1, code + 1));
        // One expectation takes all the messages that it matches.
        own.forEach(
            one -> messages.putIfAbsent(List.of(one.kind(), one.place(), one.pattern()), one));
      }
      return List.copyOf(messages.values());
    }

    private static List<ExpectedMessage> ofChecker(String text, int line, int about) {
      List<ExpectedMessage> messages = new ArrayList<>();
      for (String part : text.split("::(?=\\s*(fixable-)?(error|warning):)", -1)) {
        Matcher one = ONE_OF_CHECKER.matcher(part);
        if (!one.matches()) {
          throw new BadTestException(
              line, "expected \"error: (KEY)\" or \"warning: (KEY)\" after ::");
        }
        Matcher key = KEY.matcher(one.group(2));
        // A key is printed in either kind of brackets, and perhaps after its checker's name.
        String pattern =
            key.matches()
                ? "^ *\\w+: [[(](?:[^] )]+:)?" + literal(key.group(1)) + "[])]"
                : literal(one.group(2).replaceFirst("^\\((.*)\\)$", "$1"));
        ExpectedMessage.Kind kind =
            ExpectedMessage.Kind.valueOf(one.group(1).toUpperCase(Locale.ROOT));
        messages.add(expected(kind, pattern, one.group(2), line, about));
      }
      return messages;
    }

    /** Each further line of the comment is more text that the message must have. */
    private static ExpectedMessage ofErrorProne(
        MatchResult mark, List<String> more, int line, int about) {
      if (mark.group(1).equals("matches")) {
        throw new BadTestException(
            line,
            "\"Diagnostic matches:\" names a predicate in Java, which dgrun cannot call; use \"contains:\"");
      }
      String pattern =
          Stream.concat(
                  Stream.of(mark.group(2)), more.stream().map(one -> one.strip().substring(2)))
              .map(String::strip)
              .filter(text -> !text.isEmpty())
              .map(text -> "(?=.*" + literal(text) + ")")
              .collect(Collectors.joining("", "^", ".*" + FINDING));
      return expected(ExpectedMessage.Kind.MESSAGE, pattern, mark.group(2).strip(), line, about);
    }

    private static String literal(String text) {
      return text.replaceAll("[\\\\^$.|?*+()\\[\\]{}]", "\\\\$0");
    }

    private static ExpectedMessage expected(
        ExpectedMessage.Kind kind, String pattern, String text, int line, int about) {
      // The text is what a failure shows in place of the pattern.
      Exact exact =
          new Exact(Optional.of(text), Map.of(), OptionalInt.empty(), OptionalInt.empty(), false);
      return new ExpectedMessage(
          kind, pattern, text, new ExpectedMessage.OwnLine(about), line, Expect.PASS, exact);
    }
  }
}
