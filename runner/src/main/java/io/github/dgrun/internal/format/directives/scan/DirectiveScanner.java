package io.github.dgrun.internal.format.directives.scan;

import io.github.dgrun.internal.format.directives.plan.CaseDirective;
import io.github.dgrun.internal.format.directives.plan.CheckDirective;
import io.github.dgrun.internal.format.directives.plan.Directive;
import io.github.dgrun.internal.format.directives.plan.DirectiveKind;
import io.github.dgrun.internal.format.directives.plan.DirectiveTable;
import io.github.dgrun.internal.format.directives.plan.Directives;
import io.github.dgrun.internal.format.directives.plan.Directives.Problem;
import io.github.dgrun.internal.format.directives.plan.ExactFlags;
import io.github.dgrun.internal.format.directives.plan.MessageDirective;
import io.github.dgrun.internal.model.Exact;
import io.github.dgrun.internal.model.Selectors;
import io.github.dgrun.internal.model.Strictness;
import io.github.dgrun.internal.model.Syntax;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.tcl.syntax.TclSyntaxException;
import io.github.dgrun.internal.tcl.syntax.TclWords;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the directives in a test's text, and the near misses. */
public final class DirectiveScanner {

  static final int MAX_DIRECTIVES = 20_000;

  /** A hyphen, and what a word processor or another encoding makes of one. */
  private static final String HYPHENS = "_\\p{Pd}\\u2212\\p{Cf}\\uFFFD";

  private static final Pattern NAME =
      Pattern.compile(
          "(?<![\\w-])dg[" + HYPHENS + "][\\w+" + HYPHENS + "]{1,100}+", Pattern.CASE_INSENSITIVE);
  private static final Pattern DEJAGNU_NAME = Pattern.compile("dg-[-a-z]+");
  private static final Pattern STRICT_NAME = Pattern.compile("dg-[\\w+-]+");
  private static final Pattern CURLY_QUOTE = Pattern.compile("[\\p{Pi}\\p{Pf}]");

  private static final Set<String> STAND_ALONE =
      Set.of(
          CheckDirective.FILECHECK.word(), CheckDirective.VERIFY.word(), CaseDirective.END.word());

  private final Syntax syntax;
  private final Pattern wellSpelt;
  private final List<Directive> directives = new ArrayList<>();
  private final List<Problem> malformed = new ArrayList<>();
  private final List<Problem> ignored = new ArrayList<>();
  private final List<Problem> quoted = new ArrayList<>();

  /** Absent where, as in DejaGnu, a directive may stand anywhere. */
  private final @Nullable Lexer lexer;

  private DirectiveScanner(Syntax syntax, @Nullable Lexer lexer) {
    this.syntax = syntax;
    this.lexer = lexer;
    wellSpelt = lexer == null ? DEJAGNU_NAME : STRICT_NAME;
  }

  /** Scans text whose lines end in {@code \n}. */
  public static Directives scan(String text, Syntax syntax, Strictness strictness) {
    DirectiveScanner scanner =
        new DirectiveScanner(
            syntax, strictness == Strictness.STRICT ? new Lexer(text, syntax) : null);
    int number = 0;
    int offset = 0;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      String line = lines.next();
      number++;
      if (line.contains("dg") || line.contains("DG") || line.contains("Dg")) {
        scanner.scanLine(line, number, offset);
      }
      offset += line.length() + 1;
      if (scanner.isFull()) {
        String problem = "a test may have at most " + MAX_DIRECTIVES + " directives";
        return new Directives(
            List.of(), List.of(new Problem(number, problem)), List.of(), List.of());
      }
    }
    return new Directives(
        List.copyOf(scanner.directives),
        List.copyOf(scanner.malformed),
        List.copyOf(scanner.ignored),
        List.copyOf(scanner.quoted));
  }

  private boolean isFull() {
    return directives.size() + malformed.size() + ignored.size() > MAX_DIRECTIVES;
  }

  private void scanLine(String line, int number, int offset) {
    int lastClose = Math.max(line.lastIndexOf(" }"), line.lastIndexOf("\t}"));
    int comment = commentStart(line);
    Matcher name = NAME.matcher(line);
    for (int from = 0; !isFull() && name.find(from); ) {
      from = name.end();
      int before = previous(line, name.start(), DirectiveScanner::isBlank);
      boolean braced = before >= 0 && line.charAt(before) == '{';
      // DejaGnu reads no directive without an argument, but it knows none of these.
      int bare = STAND_ALONE.contains(name.group()) ? 1 : 0;
      boolean spaced =
          before + 1 < name.start()
              && lastClose + bare > name.end()
              && isBlank(line.charAt(name.end()));
      boolean wellFormed = braced && spaced && wellSpelt.matcher(name.group()).matches();
      if (lexer != null && !lexer.isComment(offset + name.start())) {
        if (wellFormed && lexer.isLiteral(offset + name.start())) {
          quoted.add(new Problem(number, name.group() + " is in a literal, so it is no directive"));
        } else if (wellFormed && DirectiveTable.named(name.group()).isPresent()) {
          ignored.add(new Problem(number, name.group() + " is outside any comment; put it in one"));
        }
      } else if (wellFormed) {
        try {
          Directive directive = parse(line, number, before, name);
          directives.add(directive);
          from = directive.end();
        } catch (BadTestException e) {
          malformed.add(new Problem(number, e.problem()));
          return;
        }
      } else if ((lexer != null || comment < name.start()) && isNearMiss(line, name)) {
        String rest = line.substring(name.end()).replaceAll("[\\p{Z}\\p{Cf}]", " ");
        ignored.add(new Problem(number, advice(name.group(), rest) + Text.oddCharacter(line)));
        return;
      }
    }
  }

  private Directive parse(String line, int number, int open, MatchResult match) {
    String name = match.group();
    DirectiveKind kind =
        DirectiveTable.named(name)
            .orElseThrow(() -> DirectiveTable.unknown(name, DirectiveTable.words()));
    int close = closingBrace(line, open, name);
    List<String> arguments;
    try {
      List<String> words = TclWords.command(line.substring(match.start(), close));
      arguments = List.copyOf(words.subList(1, words.size()));
    } catch (TclSyntaxException e) {
      throw new BadTestException(name + ": " + e.getMessage());
    }
    if (!isBlank(line.charAt(close - 1))) {
      throw new BadTestException(name + " needs a space before its closing brace");
    }
    for (String word : arguments) {
      // Tcl would take a curly quote for part of the word, and dg-bogus would then match nothing.
      if (CURLY_QUOTE.matcher(word).lookingAt()
          && (line.contains(" " + word) || line.contains("\t" + word))) {
        throw new BadTestException(name + " needs straight quotes" + Text.oddCharacter(word));
      } else if (word.contains("\uFFFD") && line.contains("\uFFFD")) {
        throw new BadTestException(name + " has a byte that is not UTF-8; save the file as UTF-8");
      }
    }
    ExactFlags flags =
        kind instanceof MessageDirective && lexer != null
            ? ExactFlags.parse(arguments)
            : new ExactFlags(Exact.NONE, arguments);
    DirectiveTable.checkCount(kind, name, flags.arguments().size());
    return new Directive(kind, name, flags.arguments(), number, open, close + 1, flags.exact());
  }

  /** As in a Tcl list, braces count inside quotes too, unless a backslash escapes them. */
  private static int closingBrace(String line, int open, String name) {
    int depth = 0;
    for (int i = open; i < line.length(); i++) {
      char c = line.charAt(i);
      if (c == '\\') {
        i++;
      } else if (c == '{' && ++depth > Selectors.MAX_NESTING) {
        throw new BadTestException(
            name + " nests braces more than " + Selectors.MAX_NESTING + " deep");
      } else if (c == '}' && --depth == 0) {
        return i;
      }
    }
    throw new BadTestException(name + ": missing close brace (write a lone brace as \\{)");
  }

  private boolean isNearMiss(String line, MatchResult match) {
    String name = match.group();
    int before = previousVisible(line, match.start());
    boolean known = DirectiveTable.named(respelt(name)).isPresent();
    if (before >= 0 && line.charAt(before) == '{') {
      return known || name.charAt(2) != '_';
    }
    int opener =
        before >= 0 && "([".indexOf(line.charAt(before)) >= 0
            ? previousVisible(line, before)
            : before;
    return known
        && opener >= 0
        && (syntax.lineComment() + syntax.blockStart()).indexOf(line.charAt(opener)) >= 0
        && !isPath(line, opener);
  }

  private static boolean isPath(String line, int slash) {
    return line.charAt(slash) == '/' && (slash == 0 || line.charAt(slash - 1) != '/');
  }

  private static String advice(String name, String rest) {
    String arguments = rest.replaceFirst("^:", "").replace("*/", "").strip();
    long unopened = arguments.chars().map(c -> c == '}' ? 1 : c == '{' ? -1 : 0).sum();
    if (unopened > 0) {
      arguments = arguments.substring(0, arguments.lastIndexOf('}')).strip();
    }
    return "DejaGnu would ignore this directive; write it as { "
        + respelt(name)
        + " "
        + (arguments.isEmpty() ? "\"\"" : Text.abridged(arguments))
        + " }";
  }

  private static String respelt(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[" + HYPHENS + "]+", "-");
  }

  private int commentStart(String line) {
    if (line.stripLeading().startsWith("*")) {
      return 0;
    }
    return IntStream.of(line.indexOf(syntax.lineComment()), line.indexOf("/*"))
        .filter(index -> index >= 0)
        .min()
        .orElse(line.length());
  }

  private static int previousVisible(String line, int from) {
    return previous(
        line,
        from,
        c -> isBlank(c) || Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT);
  }

  private static int previous(String line, int from, IntPredicate passedOver) {
    int index = from - 1;
    while (index >= 0 && passedOver.test(line.charAt(index))) {
      index--;
    }
    return index;
  }

  private static boolean isBlank(int c) {
    return c == ' ' || c == '\t';
  }
}
