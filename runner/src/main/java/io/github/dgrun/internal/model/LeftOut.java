package io.github.dgrun.internal.model;

import io.github.dgrun.internal.support.Text;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The files that one rule keeps out of a run.
 *
 * @param noun what they are, such as "file" or "interactive test"
 * @param names their paths inside the suite; a folder that was not entered ends in a slash
 * @param lookalikes those that look like tests although the user never excluded them
 */
public record LeftOut(String noun, String rule, List<String> names, List<String> lookalikes) {
  private static final int MAX_NAMED = 5;

  public static LeftOut tests(String noun, String rule, List<TestFile> tests) {
    return new LeftOut(noun, rule, tests.stream().map(TestFile::name).toList(), List.of());
  }

  /** The same rule, for the files that pass a test. */
  public LeftOut only(Predicate<String> wanted) {
    return new LeftOut(
        noun,
        rule,
        names.stream().filter(wanted).toList(),
        lookalikes.stream().filter(wanted).toList());
  }

  /** The count and the rule, and the first names of the files that look like tests. */
  public String sentence() {
    long folders = names.stream().filter(name -> name.endsWith("/")).count();
    String count =
        folders == 0
            ? Text.count(names.size(), noun)
            : Text.count(folders, "folder")
                + (folders == names.size()
                    ? ""
                    : " and " + Text.count(names.size() - folders, noun));
    String start = "Left out: " + count + " (" + rule + ").";
    if (lookalikes.isEmpty()) {
      return start;
    }
    int unnamed = lookalikes.size() - MAX_NAMED;
    return start
        + " Not run, though like a test: "
        + lookalikes.stream().limit(MAX_NAMED).collect(Collectors.joining(", "))
        + (unnamed > 0 ? " and " + unnamed + " more" : "");
  }
}
