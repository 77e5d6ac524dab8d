package io.github.dgrun.internal.support;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Finds the valid name that a misspelt one most likely meant. */
public final class Spelling {
  private Spelling() {}

  /** "; did you mean NAME?", or nothing when no name is near. */
  public static String suggestion(String wrong, Collection<String> valid) {
    return valid.stream()
        .filter(name -> isNear(wrong.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT)))
        .min(
            Comparator.<String>comparingInt(name -> distance(wrong, name))
                .thenComparingInt(name -> -sharedStart(wrong, name))
                .thenComparing(Comparator.naturalOrder()))
        .map(name -> "; did you mean " + name + "?")
        .orElse("");
  }

  /** Near is a slip or two of the fingers away, or the name without its start or its end. */
  private static boolean isNear(String wrong, String name) {
    int slips = wrong.length() < 6 ? 1 : 2;
    return (wrong.length() > 3 && (name.startsWith(wrong) || name.endsWith(wrong)))
        || (Math.abs(wrong.length() - name.length()) <= slips && distance(wrong, name) <= slips);
  }

  /** People get the start of a name right more often than its end. */
  private static int sharedStart(String a, String b) {
    int mismatch = Arrays.mismatch(a.toCharArray(), b.toCharArray());
    return mismatch < 0 ? a.length() : mismatch;
  }

  /** Edits from one to the other, a swap of neighbours being one edit. */
  public static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
