package io.github.dgrun.internal.support;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import java.util.Arrays;
import java.util.List;

/** Shows how two texts differ. */
public final class UnifiedDiff {
  /** The work grows with the square of the number of lines that differ. */
  private static final int MAX_LINES = 1500;

  private UnifiedDiff() {}

  public static String of(
      String oldName, String before, String newName, String after, int context) {
    List<String> old = before.lines().toList();
    List<String> now = after.lines().toList();
    int end = Math.max(0, Arrays.mismatch(old.toArray(), now.toArray())) + MAX_LINES;
    List<String> oldStart = old.stream().limit(end).toList();
    List<String> lines =
        UnifiedDiffUtils.generateUnifiedDiff(
            oldName,
            newName,
            oldStart,
            DiffUtils.diff(oldStart, now.stream().limit(end).toList()),
            context);
    boolean cut = Math.max(old.size(), now.size()) > end;
    return String.join("\n", lines) + (cut ? "\n[... not shown past line " + end + " ...]" : "");
  }
}
