package io.github.dgrun.internal.format.directives.bless;

import io.github.dgrun.internal.format.directives.plan.CaseDirective;
import io.github.dgrun.internal.format.directives.plan.Directive;
import io.github.dgrun.internal.format.directives.plan.Directives;
import io.github.dgrun.internal.format.directives.scan.DirectiveScanner;
import io.github.dgrun.internal.format.directives.scan.Lexer;
import io.github.dgrun.internal.model.Exact;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Strictness;
import io.github.dgrun.internal.model.Syntax;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.RawLines;
import io.github.dgrun.internal.tcl.syntax.TclSyntaxException;
import io.github.dgrun.internal.tcl.syntax.TclWords;
import io.github.dgrun.internal.toolchain.plan.CaseLines;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A test's text while its directives are edited. Directives are changed first, then removed, then
 * added. No line is added or dropped where that would move the line that another directive names.
 */
final class EditedSource {
  private static final Pattern LINE_ARGUMENT = Pattern.compile("\\s*(\\.?)([+-]?\\d{1,9})\\s*");
  private static final Pattern EMPTY_COMMENT = Pattern.compile("[ \t]*(//[ \t]*$|/\\*[ \t]*\\*/)");

  /** A directive for a line of its own. With a target, its line argument is still to come. */
  private record Addition(String words, OptionalInt target) {}

  private final RawLines file;
  private final Language language;
  private final Directives directives;
  private final Map<Integer, List<Directive>> byLine;
  private final BitSet open;
  private final Map<Directive, String> replaced = new HashMap<>();
  private final Set<Directive> removed = new HashSet<>();
  private final Map<Integer, String> trailing = new HashMap<>();
  private final Map<Integer, List<Addition>> following = new HashMap<>();
  private final List<Addition> last = new ArrayList<>();
  private Optional<CaseLines> focus = Optional.empty();

  EditedSource(byte[] bytes, TestFile test, Strictness strictness) {
    language = test.language();
    Syntax syntax = language.syntax();
    file = RawLines.of(bytes);
    String text =
        file.lines().stream().map(line -> line.text() + "\n").collect(Collectors.joining());
    directives = DirectiveScanner.scan(text, syntax, strictness);
    open = new Lexer(text, syntax).openLines();
    byLine = directives.all().stream().collect(Collectors.groupingBy(Directive::line));
  }

  /** The directives in the test's order. Here each byte counts as one character. */
  Directives directives() {
    return focus.map(directives::seenBy).orElse(directives);
  }

  /** Keeps the edits that follow within one case of the file. */
  void focus(Optional<CaseLines> lines) {
    focus = lines;
  }

  private void requireInFocus(int line) {
    if (focus.filter(lines -> !lines.own().has(line)).isPresent()) {
      throw new Refusal(
          "line " + line + " is shared by all cases, so only its author can say what it gives");
    }
  }

  /** A directive with flags is written anew from its words. */
  private void rewrite(Directive directive, String start, List<String> later) {
    StringBuilder text = new StringBuilder("{ " + start);
    for (int i = 0; i < later.size(); i++) {
      String word = later.get(i);
      text.append(' ')
          .append(
              i == 1
                  ? "{ " + word.strip() + " }"
                  : word.matches("[\\w.+-]+") && i > 1 ? word : TclWords.quote(word));
    }
    replaced.put(directive, text + " }");
  }

  String line(int number) {
    return file.lines().get(number - 1).text();
  }

  /** Gives a directive another name and pattern, and keeps its further arguments as written. */
  void change(Directive directive, String newName, String word) {
    requireInFocus(directive.line());
    if (!directive.exact().equals(Exact.NONE)) {
      rewrite(directive, newName + " " + word, directive.arguments().stream().skip(1).toList());
      return;
    }
    String text = line(directive.line()).substring(directive.start(), directive.end());
    String start = text.substring(0, text.indexOf(directive.name()));
    replaced.put(directive, start + newName + " " + word + text.substring(endOfWords(text, 2)));
  }

  /** Gives a directive another selector as the argument of this index, and keeps the others. */
  void select(Directive directive, int index, String selector) {
    requireInFocus(directive.line());
    if (!directive.exact().equals(Exact.NONE)) {
      String words =
          Literals.words(directive.exact(), directive.argument(0), directive.argument(1));
      List<String> later =
          List.of(directive.argument(1), selector.substring(1, selector.length() - 1));
      rewrite(
          directive,
          directive.name() + " " + words,
          Lists.concat(later, directive.arguments().stream().skip(3).toList()));
      return;
    }
    String text = line(directive.line()).substring(directive.start(), directive.end());
    int count = directive.arguments().size();
    String before = text.substring(0, endOfWords(text, 1 + Math.min(index, count)));
    String after = text.substring(endOfWords(text, 1 + Math.min(index + 1, count)));
    replaced.put(directive, before + (count < index ? " \"\" " : " ") + selector + after);
  }

  /** Where so many words end in a directive's text, its name being the first. */
  private static int endOfWords(String text, int count) {
    int end = 1;
    while (!Character.isWhitespace(text.charAt(end)) || !hasWords(text.substring(1, end), count)) {
      end++;
    }
    return end;
  }

  private static boolean hasWords(String start, int count) {
    try {
      boolean escapesBlank = (start.length() - start.replaceFirst("\\\\+$", "").length()) % 2 == 1;
      return !escapesBlank && !start.isBlank() && TclWords.command(start).size() == count;
    } catch (TclSyntaxException e) {
      return false;
    }
  }

  void remove(Directive directive) {
    requireInFocus(directive.line());
    removed.add(directive);
  }

  private Stream<Directive> kept() {
    return directives.all().stream().filter(directive -> !removed.contains(directive));
  }

  boolean hasLine(int number) {
    return number >= 1 && number <= file.lines().size();
  }

  /** Adds a directive about a line: on it if there is room, since DejaGnu reads one to a line. */
  void addFor(int target, String name, String word, String comment, String selector) {
    requireInFocus(target);
    String words = name + " " + word;
    if (!open.get(target)
        && !trailing.containsKey(target)
        && removed.containsAll(byLine.getOrDefault(target, List.of()))) {
      String commented = comment.isEmpty() ? words : words + " " + TclWords.quote(comment);
      trailing.put(target, selector.isEmpty() ? commented : withSelector(words, comment, selector));
      return;
    }
    int after = target;
    while (hasLine(after) && !canInsertAfter(after)) {
      after++;
    }
    place(after, new Addition(withSelector(words, comment, selector), OptionalInt.of(target)));
  }

  /** Adds a directive about a message that points at no line of the test, or at this place. */
  void addForOtherPlace(String name, String word, String comment, String selector, String place) {
    String line = place.isEmpty() ? "0" : TclWords.quote(place);
    addLast(withSelector(name + " " + word, comment, selector) + " " + line);
  }

  private static String withSelector(String words, String comment, String selector) {
    return words
        + " "
        + TclWords.quote(comment)
        + " "
        + (selector.isEmpty() ? "{ target *-*-* }" : selector);
  }

  void addLast(String words) {
    Addition addition = new Addition(words, OptionalInt.empty());
    focus.ifPresentOrElse(lines -> place(endOf(lines.own()), addition), () -> last.add(addition));
  }

  /** The last line of a case that a directive of its own can follow. */
  private int endOf(CaseLines.Span span) {
    int end = span.last();
    while (end > span.first()
        && (line(end).isBlank()
            || byLine.getOrDefault(end, List.of()).stream()
                .anyMatch(one -> one.kind() == CaseDirective.END))) {
      end--;
    }
    return end;
  }

  void addAfter(Directive directive, String words) {
    place(
        canInsertAfter(directive.line())
            ? directive.line()
            : focus.map(lines -> endOf(lines.own())).orElse(file.lines().size()),
        new Addition(words, OptionalInt.empty()));
  }

  private void place(int after, Addition addition) {
    following
        .computeIfAbsent(Math.min(after, file.lines().size()), key -> new ArrayList<>())
        .add(addition);
  }

  private boolean canInsertAfter(int number) {
    return !open.get(number) && !isSpannedByOffset(number);
  }

  /** Whether a line added after this one would spoil a line argument such as {@code .-2}. */
  private boolean isSpannedByOffset(int number) {
    return kept()
        .filter(directive -> directive.has(3))
        .anyMatch(
            directive -> {
              Matcher argument = LINE_ARGUMENT.matcher(directive.argument(3));
              if (!argument.matches()) {
                return false;
              }
              int from = argument.group(1).isEmpty() ? 0 : directive.line();
              int to = from + Integer.parseInt(argument.group(2));
              return Math.min(from, to) <= number && number < Math.max(from, to);
            });
  }

  byte[] bytes() {
    List<RawLines.Line> lines = new ArrayList<>();
    Map<Integer, Integer> moved = new HashMap<>();
    for (int number = 1; number <= file.lines().size(); number++) {
      String text = edited(number);
      boolean emptied = text.isBlank() && !line(number).isBlank();
      if (!emptied
          || isSpannedByOffset(number)
          || isSpannedByOffset(number - 1)
          || open.get(number - 1)) {
        lines.add(new RawLines.Line(text, file.lines().get(number - 1).end()));
      }
      moved.put(number, lines.size());
      for (Addition addition : following.getOrDefault(number, List.of())) {
        String words = addition.words();
        String indent = line(addition.target().orElse(number)).replaceFirst("(?s)[^ \t].*", "");
        if (addition.target().isPresent()) {
          int target = Objects.requireNonNull(moved.get(addition.target().getAsInt()));
          words += " .-" + (lines.size() + 1 - target);
        }
        lines.add(file.newLine(indent + comment(words)));
      }
    }
    last.forEach(addition -> lines.add(file.newLine(comment(addition.words()))));
    return file.with(lines);
  }

  private String edited(int number) {
    String text = line(number);
    // From right to left, so that the positions hold.
    List<Directive> here = byLine.getOrDefault(number, List.of());
    for (int i = here.size() - 1; i >= 0; i--) {
      Directive directive = here.get(i);
      String before = text.substring(0, directive.start());
      String after = text.substring(directive.end());
      if (replaced.containsKey(directive)) {
        text = before + replaced.get(directive) + after;
      } else if (removed.contains(directive)) {
        text = withoutEmptyComment(before.stripTrailing(), after);
      }
    }
    String words = trailing.get(number);
    if (words != null && text.stripTrailing().endsWith(language.syntax().lineComment())) {
      return text + (text.endsWith(" ") ? "" : " ") + "{ " + words + " }";
    }
    return words == null
        ? text
        : text + (text.isEmpty() || text.endsWith(" ") ? "" : " ") + comment(words);
  }

  private static String withoutEmptyComment(String before, String after) {
    String text = before + after;
    return EMPTY_COMMENT
        .matcher(text)
        .results()
        .filter(comment -> comment.start() < before.length() && before.length() <= comment.end())
        .findFirst()
        .map(comment -> text.substring(0, comment.start()) + text.substring(comment.end()))
        .orElse(text);
  }

  private String comment(String words) {
    Syntax syntax = language.syntax();
    return language.has(Language.Trait.BLOCK_COMMENTS_ONLY)
        ? syntax.blockStart() + " { " + words + " } " + syntax.blockEnd()
        : syntax.lineComment() + " { " + words + " }";
  }
}
