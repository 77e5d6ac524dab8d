package io.github.dgrun.internal.format.tcl;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Text;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the lines of a dump or of assembly that are most like what a scan looked for. */
final class NearMiss {
  private static final int MAX_LINES = 5;
  private static final Pattern SYNTAX =
      Pattern.compile("\\\\[a-zA-Z]|\\[\\^?]?[^]]*]|\\{[\\d,]*}|\\(\\?.");

  private record Candidate(int number, String text, int score) {}

  private NearMiss() {}

  /** The lines that have most of the pattern's words, with their numbers. */
  static String in(Path file, String pattern) {
    List<String> words =
        Stream.of(SYNTAX.matcher(pattern).replaceAll(" ").split("\\W+"))
            .filter(word -> !word.isEmpty())
            .distinct()
            .toList();
    List<Candidate> best = new ArrayList<>();
    int number = 0;
    try (BufferedReader lines = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
      for (String line; (line = lines.readLine()) != null; ) {
        number++;
        int score = score(line, words);
        if (score > 0 && (best.size() < MAX_LINES || score > best.get(MAX_LINES - 1).score())) {
          best.add(new Candidate(number, line, score));
          best.sort(Comparator.comparingInt(Candidate::score).reversed());
          best.subList(Math.min(best.size(), MAX_LINES), best.size()).clear();
        }
      }
    } catch (IOException e) {
      return CannotRunException.describe(e);
    }
    return best.isEmpty()
        ? "(none)"
        : best.stream()
            .filter(line -> 2 * line.score() > best.get(0).score())
            .map(line -> line.number() + ": " + Text.abridged(line.text().strip()))
            .collect(Collectors.joining("\n"));
  }

  /** A word counts by as much of its start as the line has, if that is at least half. */
  private static int score(String line, List<String> words) {
    int score = 0;
    for (String word : words) {
      int length = word.length();
      while (2 * length >= word.length() && !line.contains(word.substring(0, length))) {
        length--;
      }
      score += 2 * length >= word.length() ? length : 0;
    }
    return score;
  }
}
