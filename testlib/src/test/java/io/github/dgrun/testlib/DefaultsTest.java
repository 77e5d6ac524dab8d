package io.github.dgrun.testlib;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dgrun.testlib.internal.LocaleSnapshot;
import java.io.IOException;
import java.util.Locale;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opentest4j.TestAbortedException;

class DefaultsTest {
  @Test
  void exposesCodeThatDependsOnTheLocaleAndRestoresAllThree() {
    LocaleSnapshot original = LocaleSnapshot.take();
    try {
      Locale.setDefault(Locale.Category.FORMAT, Locale.FRANCE);
      LocaleSnapshot before = LocaleSnapshot.take();
      Action broken = () -> Verify.verify("I".toLowerCase().equals("i"));
      assertThat(
              Failures.messageOf(
                  () ->
                      Defaults.withLocale(
                          "tr_TR.UTF-8", () -> Locale.setDefault(Locale.US), broken)))
          .endsWith("verify(\"I\".toLowerCase().equals(\"i\")) failed");
      assertThat(LocaleSnapshot.take()).isEqualTo(before);
    } finally {
      original.restore();
    }
  }

  @ParameterizedTest
  @CsvSource({"Asia/Tokyo, 9", "UTC+02:00, 2", "-03:00, -3", "UTC, 0"})
  void setsAndRestoresTheTimeZone(String id, int hours) {
    TimeZone before = TimeZone.getDefault();
    assertThatThrownBy(
            () ->
                Defaults.withTimeZone(
                    id,
                    () -> {
                      throw new IOException(
                          "offset " + TimeZone.getDefault().getRawOffset() / 3_600_000);
                    }))
        .isInstanceOf(IOException.class)
        .hasMessage("offset " + hours);
    assertThat(TimeZone.getDefault()).isEqualTo(before);
  }

  @Test
  void skipsWhatIsAbsentAndRefusesWhatIsIllFormed() {
    assertThat(Defaults.namedLocale("de_DE@euro")).isEqualTo(Locale.GERMANY);
    assertThat(Defaults.namedLocale("C.UTF-8")).isEqualTo(Locale.ROOT);
    assertThatThrownBy(() -> Defaults.namedLocale("qq-QQ"))
        .isInstanceOf(TestAbortedException.class)
        .hasMessage("this JVM has no locale qq-QQ");
    assertThatThrownBy(() -> Defaults.withTimeZone("Mars/Olympus", () -> {}))
        .isInstanceOf(TestAbortedException.class);
    assertThatThrownBy(() -> Defaults.namedLocale("de DE"))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> Defaults.namedLocale("")).isInstanceOf(IllegalArgumentException.class);
  }
}
