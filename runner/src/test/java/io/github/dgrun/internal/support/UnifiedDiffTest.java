package io.github.dgrun.internal.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.difflib.UnifiedDiffUtils;
import com.github.difflib.patch.PatchFailedException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class UnifiedDiffTest {

  private static String diff(String before, String after) {
    return UnifiedDiff.of("old", before, "new", after, 1);
  }

  private static String rows(int count, String word) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(row -> word + row + "\n")
        .collect(Collectors.joining());
  }

  @Property(seed = "27", tries = 1000)
  void theDiffLeadsFromOneTextToTheOther(
      @ForAll @Chars({'a', '\n'}) @StringLength(max = 12) String same,
      @ForAll @Chars({'a', 'b', '\n'}) @StringLength(max = 6) String old,
      @ForAll @Chars({'a', 'b', '\n'}) @StringLength(max = 6) String now)
      throws PatchFailedException {
    String before = same + old + same + "\n";
    String after = same + now + same + "\n";
    List<String> lines = diff(before, after).lines().toList();
    assertThat(UnifiedDiffUtils.parseUnifiedDiff(lines).applyTo(before.lines().toList()))
        .isEqualTo(after.lines().toList());
  }

  @Test
  void oneNewLineInALongTextIsAllThatIsShown() {
    String before = rows(50_000, "row ");
    assertThat(diff(before, before.replace("row 20000\n", "row 20000\nnew\n")))
        .isEqualTo("--- old\n+++ new\n@@ -20000,2 +20000,3 @@\n row 20000\n+new\n row 20001");
  }

  @Test
  void manyChangedLinesAreCut() {
    assertThat(diff(rows(50_000, "old "), rows(50_000, "new ")))
        .contains("-old 1\n", "+new 1\n")
        .hasLineCount(22)
        .endsWith("[... not shown past line 1000 ...]");
  }

  @Test
  void aLongLineShowsWhereItDiffers() {
    String half = "x".repeat(1 << 20);
    assertThat(diff(half + "old" + half, half + "new" + half))
        .contains("xoldx", "xnewx")
        .hasSizeLessThan(3000);
  }
}
