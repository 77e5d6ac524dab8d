package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The includes and macros that open a source, before anything else that the compiler would act on.
 * A file included from beside the source is looked into, since tests that each have a helper of
 * their own may still share what the helpers begin with.
 */
final class SourcePrefix {
  private static final int MAX_LINES = 32;
  private static final int MAX_DEPTH = 4;
  private static final int MAX_BYTES = 64 << 10;
  private static final Pattern BLANKS_OR_COMMENT =
      Pattern.compile("(?s)[ \t\n]+|//[^\n]*\n|/\\*.*?\\*/");
  private static final Pattern INCLUDE =
      Pattern.compile("#[ \t]*include[ \t]*(<[\\w./+-]+>|\"[\\w./+-]+\")[ \t]*(?://[^\n]*)?\n");

  /** Only in plain ASCII, and with no comment that could run on to another line. */
  private static final Pattern MACRO =
      Pattern.compile("(#[ \t]*(?:define|undef)[ \t](?![^\n]*/\\*)[\t -~]*)\n");

  /** These join lines before comments are found, which this simple reading does not follow. */
  private static final Pattern SPLICE = Pattern.compile("\\\\[ \t]*\n|\\?\\?/");

  /** The compiler may skip such a file whole, so its first lines cannot be read ahead of it. */
  static final Pattern ONCE = Pattern.compile("[Pp]ragma\\W{1,16}once");

  private final List<PrefixLine> lines = new ArrayList<>();

  private SourcePrefix() {}

  /** In the order in which the compiler finishes reading them. */
  static List<PrefixLine> of(Path file) {
    SourcePrefix prefix = new SourcePrefix();
    prefix.add(file, 0);
    return List.copyOf(prefix.lines);
  }

  private void add(Path file, int depth) {
    String source = wholeLinesAtStart(file);
    if (ONCE.matcher(source).find()) {
      return;
    }
    Matcher splice = SPLICE.matcher(source);
    int end = splice.find() ? source.lastIndexOf('\n', splice.start()) + 1 : source.length();
    Matcher include = INCLUDE.matcher(source);
    Matcher macro = MACRO.matcher(source);
    Matcher gap = BLANKS_OR_COMMENT.matcher(source);
    int position = 0;
    while (lines.size() < MAX_LINES) {
      if (gap.region(position, end).lookingAt()) {
        position = gap.end();
      } else if (macro.region(position, end).lookingAt()) {
        lines.add(new PrefixLine(macro.group(1).strip(), 0));
        position = macro.end();
      } else if (include.region(position, end).lookingAt()
          && addInclude(include.group(1), file, depth)) {
        position = include.end();
      } else {
        return;
      }
    }
  }

  /** False if the header cannot be named from another folder. */
  private boolean addInclude(String header, Path file, int depth) {
    Path beside = file.resolveSibling(header.substring(1, header.length() - 1));
    if (!header.startsWith("\"")
        || !(Files.exists(beside) || Files.exists(Path.of(beside + ".gch")))) {
      lines.add(new PrefixLine(PrefixLine.INCLUDE + header, 0));
      return true;
    } else if (beside.toString().matches("(?s).*[\"\\\\\n?].*")) {
      return false;
    }
    int before = lines.size();
    if (depth < MAX_DEPTH) {
      add(beside, depth + 1);
    }
    lines.add(new PrefixLine(PrefixLine.INCLUDE + "\"" + beside + "\"", lines.size() - before));
    return true;
  }

  /** Empty for a file that cannot be read, which is the compiler's to report. */
  private static String wholeLinesAtStart(Path file) {
    byte[] bytes = Disk.head(file, MAX_BYTES);
    String text = Text.normalize(bytes);
    return bytes.length < MAX_BYTES ? text + "\n" : text.substring(0, text.lastIndexOf('\n') + 1);
  }
}
