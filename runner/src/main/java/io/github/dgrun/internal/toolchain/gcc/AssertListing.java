package io.github.dgrun.internal.toolchain.gcc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where a source expands {@code assert}, from the output of {@code -E -dD}. */
final class AssertListing {
  private static final String STRING = "\"(?:\\\\.|[^\"\\\\\n])*+\"";
  private static final String MARK = "__dgrun_assert_at";
  private static final Pattern USE =
      Pattern.compile(MARK + "\\s+(\\d+)\\s+(\\d+)\\s+(" + STRING + ")");
  private static final Pattern LINE_MARKER =
      Pattern.compile("# \\d+ (" + STRING + ")(?: (\\d))?.*");
  private static final Pattern DEFINITION = Pattern.compile("#define (\\w+)(\\([^)]*\\)|)(.*)");
  private static final Pattern ESCAPE = Pattern.compile("\\\\([0-7]{3}|.)");
  private static final Pattern WORD = Pattern.compile("\\w+");
  private static final Set<String> STANDARD = Set.of("assert", "assert_perror");

  /**
   * One expansion.
   *
   * @param file the value of {@code __FILE__}, with its quotes
   * @param own whether the suite wrote it
   */
  record Use(int level, int line, String file, boolean own) {}

  private record Origin(Path file, boolean inSuite) {}

  private record Macro(String name, String parameters, String body, boolean inSuite) {
    /**
     * Whether it only hands its arguments on, as {@code #define SAME(a, b) assert(a == b)} does.
     */
    boolean forwards() {
      Set<String> names = words(body.replaceAll(STRING, ""));
      names.removeAll(words(parameters + " __VA_ARGS__ do while void 0"));
      return names.size() == 1;
    }
  }

  private final List<Macro> macros = new ArrayList<>();
  private final Map<Origin, StringBuilder> marked = new LinkedHashMap<>();

  AssertListing(String preprocessed, Path suite, Path folder) {
    Map<String, Origin> origins = new HashMap<>();
    Deque<Origin> open = new ArrayDeque<>();
    // The compiler's and the command line's macros come under names such as <built-in>.
    boolean predefined = false;
    boolean unfinished = false;
    for (String line : preprocessed.split("\n", -1)) {
      Matcher marker = LINE_MARKER.matcher(line);
      Matcher definition = DEFINITION.matcher(line);
      if (marker.matches()) {
        predefined = marker.group(1).startsWith("\"<");
        if (open.isEmpty() || "1".equals(marker.group(2))) {
          open.push(origins.computeIfAbsent(marker.group(1), name -> origin(name, suite, folder)));
        } else if ("2".equals(marker.group(2)) && open.size() > 1) {
          open.pop();
        }
      } else if (definition.matches()) {
        boolean own = !predefined && !open.isEmpty() && open.element().inSuite();
        macros.add(new Macro(definition.group(1), definition.group(2), definition.group(3), own));
      } else if (!open.isEmpty() && (unfinished || line.contains(MARK))) {
        // GCC may put a line marker between any two of the mark's four words.
        StringBuilder text = marked.computeIfAbsent(open.element(), key -> new StringBuilder());
        text.append(line).append('\n');
        Matcher last = USE.matcher(text).region(text.lastIndexOf(MARK), text.length());
        unfinished = !last.lookingAt();
      }
    }
  }

  private static Origin origin(String quoted, Path suite, Path folder) {
    String bytes = new String(quoted.substring(1, quoted.length() - 1).getBytes(UTF_8), ISO_8859_1);
    String name = ESCAPE.matcher(bytes).replaceAll(one -> unescaped(one.group(1)));
    Path file = folder.resolve(new String(name.getBytes(ISO_8859_1), UTF_8));
    boolean inSuite =
        !name.startsWith("<")
            && !OwnAsserts.isHeader(file)
            && Stream.of(suite, folder)
                .anyMatch(
                    top -> file.normalize().startsWith(top) || real(file).startsWith(real(top)));
    return new Origin(file, inSuite);
  }

  private static String unescaped(String escape) {
    return Matcher.quoteReplacement(
        escape.length() == 1 ? escape : Character.toString(Integer.parseInt(escape, 8)));
  }

  private static Path real(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException e) {
      return file;
    }
  }

  /** A test that defines it itself wants its asserts off. */
  boolean suiteDefinesNdebug() {
    return macros.stream().anyMatch(macro -> macro.inSuite() && macro.name().equals("NDEBUG"));
  }

  /**
   * Those in the suite's files are its own, unless they can only come from a library's macro with a
   * condition of its own.
   */
  List<Use> uses() {
    Set<String> own =
        marked.isEmpty() ? STANDARD : asserting(macro -> macro.inSuite() || macro.forwards());
    Set<String> all = marked.isEmpty() ? STANDARD : asserting(macro -> true);
    List<Use> uses = new ArrayList<>();
    marked.forEach(
        (origin, text) -> {
          Once<SourceWords> source = new Once<>(() -> new SourceWords(Text.read(origin.file())));
          for (MatchResult use : USE.matcher(text).results().toList()) {
            int level = Integer.parseInt(use.group(1));
            int line = Integer.parseInt(use.group(2));
            boolean here = level == 0 || origin.inSuite();
            Set<String> words = here && !own.equals(all) ? source.get().around(line) : Set.of();
            boolean borrowed =
                Collections.disjoint(words, own) && !Collections.disjoint(words, all);
            uses.add(new Use(level, line, use.group(3), here && !borrowed));
          }
        });
    return uses;
  }

  private static Set<String> words(String text) {
    return WORD.matcher(text)
        .results()
        .map(MatchResult::group)
        .collect(Collectors.toCollection(HashSet::new));
  }

  /** The names that lead to {@code assert} through these macros alone. */
  private Set<String> asserting(Predicate<Macro> wanted) {
    Set<String> names = new HashSet<>(STANDARD);
    Deque<String> waiting = new ArrayDeque<>(STANDARD);
    while (!waiting.isEmpty()) {
      String name = waiting.pop();
      macros.stream()
          .filter(macro -> macro.body().contains(name) && words(macro.body()).contains(name))
          .filter(wanted)
          .filter(macro -> names.add(macro.name()))
          .forEach(macro -> waiting.add(macro.name()));
    }
    return names;
  }

  /** The words of a C or C++ source, in runs of lines that no call of a macro reaches out of. */
  private static final class SourceWords {
    private static final Pattern TOKEN =
        Pattern.compile(
            "(?s)//[^\n]*+|/\\*.*?\\*/|R\"(\\w*)\\(.*?\\)\\1\"|\"(?:\\\\.|[^\"\\\\\n])*+\""
                + "|\\d[\\w']*+|'(?:\\\\.|[^'\\\\\n])*+'|\\\\\n|\n|[()]|\\w+");
    private static final Pattern OPENS = Pattern.compile("\\s*+\\(");
    private static final Pattern RENUMBERS = Pattern.compile("(?m)^\\s*#\\s*(line\\b|\\d)");

    /** By the first line of each run. */
    private final NavigableMap<Integer, Set<String>> runs = new TreeMap<>();

    SourceWords(String source) {
      Set<String> run = new HashSet<>();
      runs.put(0, run);
      if (RENUMBERS.matcher(source).find()) {
        return;
      }
      int line = 1;
      int depth = 0;
      for (Matcher token = TOKEN.matcher(source); token.find(); ) {
        String text = token.group();
        line += (int) text.chars().filter(letter -> letter == '\n').count();
        depth += text.equals("(") ? 1 : text.equals(")") ? -1 : 0;
        if (!text.equals("\n")) {
          run.add(text);
        } else if (depth == 0
            && !OPENS.matcher(source).region(token.end(), source.length()).lookingAt()) {
          run = new HashSet<>();
          runs.put(line, run);
        }
      }
    }

    /** None if {@code #line} has changed what the number means. */
    Set<String> around(int line) {
      return Objects.requireNonNull(runs.floorEntry(line)).getValue();
    }
  }
}
