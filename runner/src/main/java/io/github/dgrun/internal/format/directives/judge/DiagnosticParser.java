package io.github.dgrun.internal.format.directives.judge;

import io.github.dgrun.internal.format.directives.judge.Diagnostic.Group;
import io.github.dgrun.internal.format.directives.judge.Diagnostic.Kind;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.platform.Slashes;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits the output of GCC, Clang, a linker or javac into messages, by the form of each line. */
public final class DiagnosticParser {
  /** What follows {@code FILE:LINE}. Only the first counts, since a message may quote another. */
  private static final Pattern MARK =
      Pattern.compile(
          "(?s)(?:^|: )(?:(?<error>(?:fatal |internal compiler )?error|sorry, unimplemented|fatal"
              + "|Error|Fatal error)|(?<warning>[wW]arning)|(?<note>[nN]ote|remark)):(?: |$)"
              + "|(?<=\\d):   (?=\\S)"
              + "|(?:^|: )(?=(?:In|At) [a-z].*[:,]$|in function .*':$|Assembler messages:$)");

  private static final Pattern PLACE = Pattern.compile("(?s)(.*?):(\\d{1,9})(?::\\d+)?");
  private static final Pattern CHAIN =
      Pattern.compile("(?s)(In file included from| +from| +inlined from .*' at) (.*:\\d+)[:,]");

  /** Lines with no place: totals, gold's context, and source excerpts if a test turns them on. */
  private static final Pattern PLACELESS_CONTEXT =
      Pattern.compile(
          "(?s)compilation terminated( due to -\\S+)?\\.|\\S+: (all|some) warnings being treated as errors"
              + "|\\d+ (warning|error)s?( and \\d+ errors?)? generated\\."
              + "|\\S+: \\S+: previous definition here"
              + "| +inlined from .*|of module \\S+, imported at .*| +[\\d+]* \\|.*");

  private static final Pattern LINKER = Pattern.compile("(\\S+[-/])?ld[.\\w]*: ");

  /** A linker or another tool, which starts a line with its own name or with a place. */
  private static final Pattern OTHER_TOOL = Pattern.compile("\\S*[/:]\\S*: |" + LINKER);

  /** How a compiler ends a message that it has finished. */
  private static final Pattern ENDED =
      Pattern.compile("(?s).* \\[-[Wf]\\S*\\]|.*: note: (?!'#pragma message: .*[^']$).*");

  /** Clang quotes the comment after an {@code #error}, in which a pattern would meet itself. */
  private static final Pattern OWN_DIRECTIVE =
      Pattern.compile(" *(//|/\\*) *\\{ dg-.*?(?=( \\[-W[^ ]*#warnings\\])?$)");

  private final TestPlan plan;
  private final String path;

  /** Only native tools print lines of context, and messages of several lines. */
  private final boolean nativeTools;

  private DiagnosticParser(TestPlan plan) {
    this.plan = plan;
    path = plan.test().path().toString();
    nativeTools = plan.test().language().has(Language.Trait.NATIVE);
  }

  public static List<Group> parse(TestPlan plan, String output) {
    return grouped(new DiagnosticParser(plan).diagnostics(output));
  }

  /** How much of a line's start is the test's path or folder, which says nothing of a message. */
  static int ownPrefix(String path, String line) {
    int folder = Slashes.forward(path).lastIndexOf('/') + 1;
    return line.startsWith(path)
        ? path.length()
        : line.regionMatches(0, path, 0, folder) ? folder : 0;
  }

  private List<Diagnostic> diagnostics(String output) {
    List<String> lines =
        output
            .replace("\r", "")
            .lines()
            .filter(line -> !line.isBlank())
            .map(
                line ->
                    line.contains("{ dg-") ? OWN_DIRECTIVE.matcher(line).replaceFirst("") : line)
            .toList();
    List<Diagnostic> all = new ArrayList<>();
    for (int next = 0; next < lines.size(); ) {
      Diagnostic said = read(lines.get(next++));
      StringBuilder more = new StringBuilder();
      while (next < lines.size() && continues(said, lines.get(next - 1), lines.get(next))) {
        more.append('\n').append(lines.get(next++));
      }
      String text = said.text() + more;
      all.add(
          new Diagnostic(
              said.kind(), said.file(), said.line(), said.inTest(), text, said.words() + more));
    }
    return all;
  }

  /** A message has more lines if it quotes a string of the user's, or if lld or mold says it. */
  private boolean continues(Diagnostic message, String previous, String line) {
    return nativeTools
        && (line.startsWith(">>> ")
            || (message.line().isPresent()
                && message.kind() != Kind.CONTEXT
                && message.kind() != Kind.INCLUDE
                && read(line).kind() == Kind.UNLABELLED
                && !OTHER_TOOL.matcher(line).lookingAt()
                && !ENDED.matcher(previous).matches()));
  }

  private Diagnostic read(String line) {
    Matcher chain = CHAIN.matcher(line);
    if (nativeTools && chain.matches()) {
      Kind kind = chain.group(1).endsWith("from") ? Kind.INCLUDE : Kind.CONTEXT;
      return at(chain.group(2), kind, line, chain.group(1));
    } else if (nativeTools && PLACELESS_CONTEXT.matcher(line).matches()) {
      return at("", Kind.CONTEXT, line, line);
    }
    // With debugging information, GNU ld puts its own name before the file's.
    int afterName = line.indexOf(' ') + 1;
    boolean named =
        line.startsWith(": " + path + ":", afterName - 2) && LINKER.matcher(line).lookingAt();
    int own = named ? afterName + path.length() : ownPrefix(path, line);
    Matcher mark = MARK.matcher(line);
    if (!mark.find(own)) {
      int end = line.indexOf(": ", own);
      return at(
          line.substring(0, Math.max(0, end)), Kind.UNLABELLED, line, line.substring(end + 1));
    }
    Kind kind = nativeTools ? Kind.CONTEXT : Kind.UNLABELLED;
    for (Kind labelled : List.of(Kind.ERROR, Kind.WARNING, Kind.NOTE)) {
      kind = mark.group(labelled.name().toLowerCase(Locale.ROOT)) == null ? kind : labelled;
    }
    int end = mark.start();
    return at(line.substring(0, end), kind, line, end == 0 ? line : line.substring(end + 1));
  }

  private Diagnostic at(String place, Kind kind, String text, String words) {
    Matcher numbered = PLACE.matcher(place);
    boolean hasLine = numbered.matches();
    String file = hasLine ? numbered.group(1) : place;
    OptionalInt line =
        hasLine ? OptionalInt.of(Integer.parseInt(numbered.group(2))) : OptionalInt.empty();
    return new Diagnostic(kind, file, line, isTest(file), text, words);
  }

  private boolean isTest(String file) {
    return file.equals(path)
        || file.endsWith(": " + path)
        || plan.expected().aliases().contains(file);
  }

  /** Context belongs to what follows it, and a note to the message before it. */
  private static List<Group> grouped(List<Diagnostic> all) {
    List<Group> groups = new ArrayList<>();
    int start = 0;
    int head = -1;
    int end = 0;
    for (int i = 0; i < all.size(); i++) {
      Kind kind = all.get(i).kind();
      if (kind.standsAlone() && head >= 0) {
        groups.add(new Group(all.get(head), all.subList(start, end)));
        start = end;
      }
      if (kind.standsAlone() || kind == Kind.NOTE) {
        head = kind.standsAlone() || head < 0 ? i : head;
        end = i + 1;
      }
    }
    if (!all.isEmpty()) {
      groups.add(new Group(all.get(Math.max(0, head)), all.subList(start, all.size())));
    }
    return groups;
  }
}
