package io.github.dgrun.internal.support;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A user's file as lines of bytes, for edits that leave every other byte as it is. Each char of a
 * line stands for one byte, so the file's encoding need not be known.
 *
 * @param mark the byte-order mark, if the file has one
 * @param lineEnd what ends a new line: the file's first line end
 * @param closed whether the last line has an end
 */
public record RawLines(String mark, List<Line> lines, String lineEnd, boolean closed) {
  private static final String UTF_8_MARK = "\u00ef\u00bb\u00bf";
  private static final Pattern END = Pattern.compile("\r\n|\n|\r");

  /** One line and its end, which a last line is given even if the file has none there. */
  public record Line(String text, String end) {}

  public static RawLines of(byte[] bytes) {
    String all = new String(bytes, ISO_8859_1);
    String mark = all.startsWith(UTF_8_MARK) ? UTF_8_MARK : "";
    List<Line> lines = new ArrayList<>();
    int start = mark.length();
    for (Matcher end = END.matcher(all); end.find(); start = end.end()) {
      lines.add(new Line(all.substring(start, end.start()), end.group()));
    }
    String lineEnd = lines.isEmpty() ? "\n" : lines.get(0).end();
    boolean closed = start == all.length();
    if (!closed) {
      lines.add(new Line(all.substring(start), lineEnd));
    }
    return new RawLines(mark, List.copyOf(lines), lineEnd, closed);
  }

  public static byte[] bytesOf(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw CannotRunException.io("read", file, e);
    }
  }

  /** A line for this file, with the text in UTF-8. */
  public Line newLine(String text) {
    return new Line(new String(text.getBytes(UTF_8), ISO_8859_1), lineEnd);
  }

  /** The file with these lines in place of its own. */
  public byte[] with(List<Line> others) {
    StringBuilder all = new StringBuilder(mark);
    for (int i = 0; i < others.size(); i++) {
      all.append(others.get(i).text());
      all.append(closed || i + 1 < others.size() ? others.get(i).end() : "");
    }
    return all.toString().getBytes(ISO_8859_1);
  }
}
