package io.github.dgrun.internal.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
  private static final Settings NONE = new Settings(Path.of("/base"), Setting::longFlag);

  private final List<String> warnings = new ArrayList<>();

  private Settings checked(Setting<?> setting, String... texts) {
    Settings settings = NONE.with(setting, List.of(texts));
    settings.check(List.of(setting), warnings::add);
    return settings;
  }

  @Test
  void listsOfWordsAreJoinedWithNoWordLost() {
    assertThat(checked(Schema.LDFLAGS, "-la", "-lb 'c d'", "-la").words(Schema.LDFLAGS))
        .containsExactly("-la", "-lb", "c d", "-la");
    assertThat(checked(Schema.LDFLAGS, "a.o", "a.o").words(Schema.LDFLAGS)).containsExactly("a.o");
    assertThat(warnings).isEmpty();
  }

  @Test
  void aSecondValueIsRefusedOrSaidToWin() {
    assertThatThrownBy(() -> checked(Schema.LINKER, "mold", "lld"))
        .hasMessage("--linker takes one value, but is given mold and lld");
    assertThat(checked(Schema.JOBS, "2", "3").find(Schema.JOBS)).contains(3);
    assertThat(warnings).singleElement().asString().endsWith("the last counts");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-1", "two", "1.5", "", "2147483648", "99999999999999999999"})
  void aWrongNumberIsRefusedByTheFlagsName(String text) {
    assertThatThrownBy(() -> checked(Schema.JOBS, text))
        .hasMessage("--jobs must be a whole number of at least 1, not " + text);
  }

  @Test
  void aChoiceListsItsWordsAndARequiredSettingMustBeGiven() {
    assertThat(checked(Schema.KEEP_WORK, "Failed").find(Schema.KEEP_WORK))
        .contains(Schema.Keep.FAILED);
    assertThatThrownBy(() -> checked(Schema.KEEP_WORK, "some"))
        .hasMessageContaining("one of [none, failed, all]");
    assertThatThrownBy(() -> checked(Schema.OLD_SUM)).hasMessage("OLD is required");
  }

  @Test
  void aRelativePathStartsFromTheBase() {
    assertThat(checked(Schema.FILES, "list").path(Schema.FILES)).contains(Path.of("/base/list"));
  }
}
