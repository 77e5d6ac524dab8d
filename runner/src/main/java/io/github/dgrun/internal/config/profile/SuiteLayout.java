package io.github.dgrun.internal.config.profile;

import io.github.dgrun.internal.support.Globs;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The {@code [suite]} table: which files are tests, and what their names mean.
 *
 * @param folders globs for the top-level folders that hold tests; without any, all do
 * @param reserved the places that hold other things than tests, by their patterns
 * @param reservedByDefault whether those are just the places of data and support, which nobody
 *     chose
 * @param wholeWords whether the word of a naming convention counts only where it stands alone
 * @param markers the words of {@code needs} for which a marker file is written
 * @param needs for a word in a test's path, the requirement without which it is left out
 * @param refusals for a requirement, why the suite cannot be run on a target that has it
 * @param foreign another tool's suite that the folder is in, whose rules then say what is a test
 */
public record SuiteLayout(
    List<String> folders,
    List<String> include,
    boolean includesByDefault,
    List<String> exclude,
    Map<String, Globs> reserved,
    boolean reservedByDefault,
    String dataFolder,
    List<String> dataFiles,
    String interactiveWord,
    String performanceWord,
    String negativeWord,
    boolean wholeWords,
    List<String> markers,
    Map<String, String> needs,
    Map<String, String> refusals,
    Optional<ForeignSuite> foreign) {

  /** Unless the profile says what is reserved, the data and these sources of support are. */
  static SuiteLayout read(Table table, List<String> support, Optional<ForeignSuite> foreign) {
    boolean byDefault = !table.has("reserved");
    Stream<String> usual =
        Stream.concat(
            Stream.of(table.required("data-folder") + "/**", "util/**"), support.stream());
    Map<String, Globs> reserved = new LinkedHashMap<>();
    (byDefault ? usual : table.strings("reserved").stream())
        .forEach(glob -> reserved.put(glob, new Globs(List.of(glob))));
    List<String> excluded = table.allStrings("exclude");
    return new SuiteLayout(
        table.strings("folders"),
        table.strings("include"),
        !table.given().has("include"),
        // For jtreg, a module-info.java may be a test.
        foreign.isPresent() ? table.given().allStrings("exclude") : excluded,
        reserved,
        byDefault,
        table.required("data-folder"),
        table.strings("data-files"),
        table.required("interactive"),
        table.required("performance"),
        table.required("negative"),
        table.flag("whole-words"),
        table.strings("markers"),
        table.stringMap("needs"),
        table.stringMap("refuse"),
        foreign);
  }

  /** The pattern of {@link #reserved} that a path falls under. */
  public Optional<String> reservedPlace(String path) {
    return reserved.entrySet().stream()
        .filter(place -> place.getValue().test(path))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** Whether a file's name, without its folders, says that the test must fail. */
  public boolean isNegative(String fileName) {
    return hasWord(fileName, negativeWord);
  }

  /** Whether a path follows a naming convention; the empty word turns a convention off. */
  public boolean hasWord(String path, String word) {
    if (word.isEmpty()) {
      return false;
    }
    for (int at = path.indexOf(word); at >= 0; at = path.indexOf(word, at + 1)) {
      if (!wholeWords || (isEdge(path, at, word) && isEdge(path, at + word.length(), word))) {
        return true;
      }
    }
    return false;
  }

  /**
   * A word stops where letters do. One with a capital, as in {@code MapNegTest}, also at the next
   * capital.
   */
  private static boolean isEdge(String path, int at, String word) {
    if (at == 0 || at == path.length()) {
      return true;
    }
    char before = path.charAt(at - 1);
    char after = path.charAt(at);
    return !Character.isLetter(before)
        || !Character.isLetter(after)
        || (Character.isUpperCase(word.charAt(0))
            && Character.isLowerCase(before)
            && Character.isUpperCase(after));
  }
}
