package io.github.dgrun.internal.format.directives.dialect.lit;

import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.toolchain.plan.ShellLines;
import java.io.File;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Fills in the names of one test's RUN lines. */
final class Substitutions {

  private static final int MAX_DEPTH = 10;
  private static final int MAX_LENGTH = 1 << 20;

  /** The names of paths, which lit also takes as the start of a longer word. */
  private static final Pattern PATH =
      Pattern.compile("%(?:/?([sSptT])|(basename_t)|\\{(pathsep|s:basename|t:stem)})");

  /** A word that was surely meant as a name, unlike {@code %d} for printf. */
  private static final Pattern NAME = Pattern.compile("%(?:\\{[^}\\s]*}|[A-Za-z_][\\w-]+)");

  private static final Pattern DEFINITION = Pattern.compile("(%\\{[\\w:-]+})\\s*=\\s*(.*)");

  private final Path test;
  private final String temporary;
  private final Set<String> ofConfig;

  /** The longest first, since one may begin with another. */
  private final Map<String, Supplier<String>> named =
      new TreeMap<>(
          Comparator.comparingInt(String::length)
              .reversed()
              .thenComparing(Comparator.naturalOrder()));

  /** With {@code ofConfig}, the names that the suite's Python defines. */
  Substitutions(Path test, String temporary, Set<String> ofConfig) {
    this.test = test;
    this.temporary = temporary;
    this.ofConfig = ofConfig;
  }

  /** The value is text for a shell, and may have further names. */
  void put(String name, Supplier<String> value) {
    named.put(name, value);
  }

  /** For {@code DEFINE:} and {@code REDEFINE:}. */
  void define(Keywords.Entry entry) {
    Matcher definition = DEFINITION.matcher(entry.text());
    if (!definition.matches()) {
      throw new BadTestException(entry.keyword() + ": takes %{NAME} = VALUE");
    } else if (named.containsKey(definition.group(1)) == entry.keyword().equals("DEFINE")) {
      throw new BadTestException(
          definition.group(1)
              + (entry.keyword().equals("DEFINE") ? " is already defined" : " is not defined yet"));
    }
    String value = definition.group(2);
    put(definition.group(1), () -> value);
  }

  /** The command, in which each path stays one piece of text whatever letters it has. */
  String apply(String command) {
    StringBuilder out = new StringBuilder();
    expand(command, out, 0);
    return out.toString();
  }

  private void expand(String text, StringBuilder out, int depth) {
    if (depth > MAX_DEPTH || out.length() > MAX_LENGTH) {
      throw new BadTestException("a substitution is defined in terms of itself");
    }
    for (int at = 0; at < text.length(); ) {
      int start = at;
      Optional<String> name =
          named.keySet().stream().filter(one -> text.startsWith(one, start)).findFirst();
      if (text.startsWith("%%", at)) {
        out.append('%');
        at += 2;
      } else if (name.isPresent() && (name.get().startsWith("%") || isWord(text, at, name.get()))) {
        if (name.get().startsWith("%")) {
          requireNoLonger(text, at, name.get().length());
          expand(Objects.requireNonNull(named.get(name.get())).get(), out, depth + 1);
        } else {
          // A tool's name often stands in its own value.
          Supplier<String> value = Objects.requireNonNull(named.remove(name.get()));
          expand(value.get(), out, depth + 1);
          named.put(name.get(), value);
        }
        at += name.get().length();
      } else if (text.charAt(at) == '%') {
        at = appendPath(text, at, out);
      } else {
        out.append(text.charAt(at++));
      }
    }
  }

  private static boolean isWord(String text, int at, String name) {
    return (" " + text.substring(0, at)).matches("(?s).*[\\s|;&(]")
        && (text.substring(at + name.length()) + " ").matches("(?s)[\\s|;&)].*");
  }

  private int appendPath(String text, int at, StringBuilder out) {
    Matcher path = PATH.matcher(text).region(at, text.length());
    char quote = openQuote(out);
    if (!path.lookingAt()) {
      requireNoLonger(text, at, 0);
      Matcher name = NAME.matcher(text).region(at, text.length());
      if (name.lookingAt() && (quote == ' ' || name.group().startsWith("%{"))) {
        throw unknown(name.group());
      }
      out.append('%');
      return at + 1;
    }
    requireNoLonger(text, at, path.group().length());
    String folder = quote == '\'' ? "'\"$%s\"'" : quote == '"' ? "${%s}" : "\"$%s\"";
    String fileName = test.toFile().getName();
    out.append(
        switch (Stream.of(1, 2, 3)
            .map(path::group)
            .filter(Objects::nonNull)
            .findFirst()
            .orElseThrow()) {
          case "s" -> quoted(test.toString(), quote);
          case "S", "p" -> quoted(test.resolveSibling("").toString(), quote);
          case "t" -> folder.formatted(ShellLines.FOLDER) + quoted("/" + temporary, quote);
          case "T" -> folder.formatted(ShellLines.FOLDER);
          case "pathsep" -> File.pathSeparator;
          default -> quoted(fileName, quote);
        });
    return path.end();
  }

  /** The {@code %s} in a suite's {@code %swiftc} is no path. */
  private void requireNoLonger(String text, int at, int length) {
    for (String name : ofConfig) {
      if (name.length() > length && text.startsWith(name, at)) {
        throw unknown(name);
      }
    }
  }

  private static BadTestException unknown(String name) {
    return new BadTestException(
        "unknown substitution "
            + Text.abridged(name)
            + "; give it in lit.substitutions of dgrun.toml");
  }

  /** The quote that a command's start has left open, or else a blank. */
  private static char openQuote(CharSequence start) {
    char open = ' ';
    for (int at = 0; at < start.length(); at++) {
      char c = start.charAt(at);
      if (c == '\\' && open != '\'') {
        at++;
      } else if ((c == '\'' || c == '"') && (open == ' ' || open == c)) {
        open = open == c ? ' ' : c;
      }
    }
    return open;
  }

  private static String quoted(String text, char quote) {
    return switch (quote) {
      case '\'' -> text.replace("'", "'\\''");
      case '"' -> text.replaceAll("[\"$`\\\\]", "\\\\$0");
      default -> ShellWords.quote(text);
    };
  }

  /** A word for a value, in which a percent sign starts no name. */
  static String literal(List<String> words) {
    return ShellWords.join(words).replace("%", "%%");
  }
}
