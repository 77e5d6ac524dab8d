package io.github.dgrun.testlib;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.testlib.junit.ForEachLocale;
import io.github.dgrun.testlib.junit.TrackerExtension;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

class ExtensionsTest {
  static class Localized {
    static final List<String> SEEN = new ArrayList<>();

    @BeforeEach
    void record() {
      SEEN.add(Locale.getDefault().toLanguageTag());
    }

    @ForEachLocale({"de-DE", "qq-QQ", "tr-TR"})
    void lowersCase(Locale locale) {
      Verify.verify("I".toLowerCase().equals("i"), locale);
    }
  }

  @ExtendWith(TrackerExtension.class)
  static class Tracked {
    private ByteBuffer shared;

    @BeforeEach
    void allocate(Tracker tracker) {
      shared = tracker.allocator().allocate(1);
    }

    @AfterEach
    void release(Tracker tracker) {
      tracker.allocator().release(shared);
    }

    @Test
    void clean(Tracker tracker) {
      assertThat(tracker.allocator().liveBytes()).isOne();
    }

    @Test
    void leaks(Tracker tracker) {
      tracker.allocator().allocate(9);
    }

    @Test
    void skips(Tracker tracker) {
      tracker.allocator().allocate(9);
      Skip.because("absent");
    }
  }

  @Test
  void runsOncePerLocaleAndRestores() {
    Locale before = Locale.getDefault();
    Localized.SEEN.clear();
    var summary = NestedJUnit.run(Localized.class);
    assertThat(Localized.SEEN).containsExactly("de-DE", "tr-TR");
    assertThat(summary.getTestsSucceededCount()).isOne();
    assertThat(summary.getTestsAbortedCount()).isOne();
    assertThat(summary.getFailures()).hasSize(1);
    assertThat(summary.getFailures().get(0).getException()).hasMessageEndingWith("failed: tr_TR");
    assertThat(Locale.getDefault()).isEqualTo(before);
  }

  @Test
  void aLeakFailsItsOwnTest() {
    var summary = NestedJUnit.run(Tracked.class);
    assertThat(summary.getTestsSucceededCount()).isOne();
    assertThat(summary.getTestsAbortedCount()).isOne();
    assertThat(summary.getFailures()).hasSize(1);
    assertThat(summary.getFailures().get(0).getException())
        .hasMessageContainingAll("1 leak:", "buffer of 9 bytes", "Tracked.leaks(");
  }
}
