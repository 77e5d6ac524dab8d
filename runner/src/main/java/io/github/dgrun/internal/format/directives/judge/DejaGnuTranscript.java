package io.github.dgrun.internal.format.directives.judge;

import io.github.dgrun.internal.model.ExpectedMessage;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.tcl.regex.TclRegex;
import io.github.dgrun.internal.toolchain.plan.Expectations;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Output as DejaGnu sees it: one text, in which a pattern takes every line that it reaches. Each
 * pattern is shown only the lines that it could reach.
 */
final class DejaGnuTranscript implements Transcript {
  private static final Pattern EMBEDDED_OPTIONS = Pattern.compile("\\(\\?[a-z]+\\)");
  private static final String LINE_START = "(?:^|\\n)";
  private static final String REST = "[^\\n]*";
  private static final String ERROR = "error: ";

  /** The lines that are left of a text. */
  private static final class Lines {
    final List<String> all;
    final NavigableMap<Integer, String> left = new TreeMap<>();
    final SubstringIndex holders;

    Lines(String text, Stream<String> keys) {
      all = text.lines().toList();
      all.forEach(line -> left.put(left.size(), line));
      holders = new SubstringIndex(all, keys);
    }

    /** The lines that a match could touch, given that it holds the key. */
    private List<Integer> window(String key, OptionalInt lineBreaks) {
      Set<Integer> window = new TreeSet<>();
      for (int index : holders.of(key)) {
        if (!left.containsKey(index)) {
          continue;
        } else if (lineBreaks.isEmpty()) {
          return List.copyOf(left.keySet());
        }
        for (NavigableMap<Integer, String> side :
            List.of(left.headMap(index, true).descendingMap(), left.tailMap(index, true))) {
          Iterator<Integer> outwards = side.keySet().iterator();
          for (int n = 0; n <= lineBreaks.getAsInt() && outwards.hasNext(); n++) {
            window.add(outwards.next());
          }
        }
      }
      return List.copyOf(window);
    }

    /** Removes the lines that match, and gives the first match. */
    Optional<String> remove(TclRegex whole, String key, OptionalInt lineBreaks) {
      List<Integer> window = window(key, lineBreaks);
      List<String> removed = new ArrayList<>();
      String text = text(window);
      int line = 0;
      int lineStart = 0;
      for (int from = 0; from < text.length(); ) {
        Optional<TclRegex.Match> match = whole.find(text, from);
        if (match.isEmpty()) {
          break;
        }
        int start = match.get().start();
        from = Math.max(match.get().end(), start + 1);
        removed.add(text.substring(start, match.get().end()).strip());
        for (; lineStart < from; line++) {
          if (lineStart >= start) {
            left.remove(window.get(line));
          }
          lineStart = text.indexOf('\n', lineStart) + 1;
        }
      }
      return removed.stream().findFirst();
    }

    void stripLeading() {
      while (!left.isEmpty() && left.firstEntry().getValue().isBlank()) {
        left.pollFirstEntry();
      }
      if (!left.isEmpty()) {
        left.put(left.firstKey(), left.firstEntry().getValue().stripLeading());
      }
    }

    String text(Collection<Integer> indexes) {
      return indexes.stream().map(index -> left.get(index) + "\n").collect(Collectors.joining());
    }

    String text() {
      return text(left.keySet());
    }
  }

  private final Expectations expected;
  private final UnaryOperator<String> pruner;
  private final Lines lines;

  DejaGnuTranscript(Expectations expected, String output, UnaryOperator<String> pruner) {
    this.expected = expected;
    this.pruner = pruner;
    lines =
        new Lines(
            output, expected.messages().stream().flatMap(one -> Stream.of(key(one), nearKey(one))));
  }

  private static String place(ExpectedMessage message) {
    if (message.kind() == ExpectedMessage.Kind.BUILD) {
      // DejaGnu looks for the bare number of a dg-build's own line.
      return Integer.toString(message.directiveLine());
    }
    return message.line().isPresent() ? ":" + message.line().getAsInt() + ":" : "";
  }

  private static String key(ExpectedMessage message) {
    return place(message).isEmpty() ? key(message.pattern()) : place(message);
  }

  private static String key(String pattern) {
    return TclRegex.compile(pattern).requiredText().lines().findFirst().orElse("");
  }

  private static String nearKey(ExpectedMessage message) {
    return message.line().isPresent() ? place(message) : ERROR;
  }

  @Override
  public Optional<String> take(ExpectedMessage message) {
    Optional<String> taken =
        lines.remove(
            around(
                LINE_START + "(?:[^\\n]+" + place(message) + REST + "(?:",
                message.pattern(),
                ")" + REST + "\\n?)+"),
            key(message),
            TclRegex.compile(message.pattern()).lineBreaks());
    if (taken.isPresent()) {
      lines.stripLeading();
    }
    return taken;
  }

  @Override
  public Stream<String> near(ExpectedMessage message) {
    return lines.holders.of(nearKey(message)).stream().map(lines.all::get);
  }

  @Override
  public String excess() {
    String text = pruner.apply(lines.text());
    List<String> prunes = expected.prunes().stream().filter(one -> !one.isEmpty()).toList();
    // DejaGnu lets a bare "a|b" split its whole expression, and so leaves parts of such lines.
    if (prunes.stream().anyMatch(prune -> prune.contains("|"))) {
      for (String prune : prunes) {
        text = around(LINE_START + REST, prune, REST).replaceAll(text, "");
      }
    } else {
      Lines rest = new Lines(text, prunes.stream().map(DejaGnuTranscript::key));
      for (String prune : prunes) {
        rest.remove(
            around(LINE_START + REST, prune, REST),
            key(prune),
            TclRegex.compile(prune).lineBreaks());
      }
      text = rest.text();
    }
    return text.lines().filter(line -> !line.isEmpty()).collect(Collectors.joining("\n"));
  }

  @Override
  public boolean showsNoFailure() {
    return lines.all.stream().allMatch(String::isBlank);
  }

  /** Escaped so that it means the same under the embedded option that ignores blanks. */
  private static String literal(String text) {
    return text.replaceAll("[\\p{Punct} ]", "\\\\$0");
  }

  /** Tcl takes options and directors only at the very start, so they are moved there. */
  private static TclRegex around(String before, String pattern, String after) {
    String body = pattern.startsWith("***:") ? pattern.substring(4) : pattern;
    String options = "";
    Matcher embedded = EMBEDDED_OPTIONS.matcher(body);
    if (body.startsWith("***=")) {
      body = literal(body.substring(4));
    } else if (embedded.lookingAt()) {
      body =
          embedded.group().contains("q")
              ? literal(body.substring(embedded.end()))
              : body.substring(embedded.end());
      options = embedded.group().replace("q", "").replace("(?)", "");
    }
    if (options.contains("b") || options.contains("e")) {
      throw new BadTestException("a pattern for a message cannot use (?b) or (?e)");
    }
    // A comment in an expanded pattern runs to the end of its line.
    return TclRegex.compile(options + before + body + (options.contains("x") ? "\n" : "") + after);
  }
}
