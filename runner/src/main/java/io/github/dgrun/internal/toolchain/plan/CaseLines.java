package io.github.dgrun.internal.toolchain.plan;

import io.github.dgrun.internal.support.RawLines;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Where one case of a file lies. It is built from the file with the other cases' lines left blank,
 * so that every line keeps its number.
 *
 * @param all the file's cases, this one included
 */
public record CaseLines(Span own, List<Span> all) {
  /** Lines from the first to the last, counted from 1. */
  public record Span(int first, int last) {
    public boolean has(int line) {
      return first <= line && line <= last;
    }
  }

  public boolean hides(int line) {
    return !own.has(line) && all.stream().anyMatch(span -> span.has(line));
  }

  /** The file as this case sees it, without a byte-order mark. */
  public byte[] view(byte[] file) {
    List<RawLines.Line> lines = new ArrayList<>(RawLines.of(file).lines());
    all.stream()
        .filter(span -> !span.equals(own))
        .flatMapToInt(
            span -> IntStream.range(span.first() - 1, Math.min(span.last(), lines.size())))
        .forEach(index -> lines.set(index, new RawLines.Line("", "")));
    return lines.stream()
        .map(line -> line.text() + "\n")
        .collect(Collectors.joining())
        .getBytes(StandardCharsets.ISO_8859_1);
  }
}
