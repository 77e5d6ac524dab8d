package io.github.dgrun.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import io.github.dgrun.internal.config.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual's tables agree with the declared settings, and its links with its headings. */
class ManualTablesTest {
  /** The first two cells of a row in a table of settings. */
  private record Row(String flags, String properties) {
    boolean describes(Setting<?> setting) {
      return (setting.longFlag().isEmpty() || has(flags, setting.longFlag()))
          && (setting.is(Setting.Trait.NOT_IN_MAVEN)
              ? properties.isBlank()
              : has(properties, setting.property()));
    }

    private static boolean has(String cell, String name) {
      return List.of(cell.split("[` …]")).contains(name);
    }
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../docs"))) {
      return Stream.concat(
              files.filter(file -> file.toString().endsWith(".md")),
              Stream.of(Path.of("../README.md"), Path.of("../CONTRIBUTING.md")))
          .toList();
    }
  }

  private static List<MatchResult> find(String regex, Path page) throws IOException {
    return Pattern.compile(regex, Pattern.MULTILINE)
        .matcher(Files.readString(page))
        .results()
        .toList();
  }

  private static List<Row> rows() throws IOException {
    List<Row> rows = new ArrayList<>();
    for (Path page : pages()) {
      for (MatchResult table :
          find("^\\| \\w+ \\| Maven property \\|.*\n.*\n((?:\\|.*\n)+)", page)) {
        table
            .group(1)
            .lines()
            .map(line -> line.split("(?<!\\\\)\\|"))
            .forEach(cells -> rows.add(new Row(cells[1], cells[2])));
      }
    }
    return rows;
  }

  private static List<Setting<?>> settings() {
    return Main.goals().stream().flatMap(goal -> goal.settings().stream()).distinct().toList();
  }

  @Test
  void eachSettingHasOneRowWithItsFlagAndItsProperty() throws IOException {
    List<Row> rows = rows();
    List<Setting<?>> settings = settings();
    assertThat(settings).isNotEmpty();
    assertSoftly(
        softly -> {
          for (Setting<?> setting : settings) {
            // Two goals may each declare a setting of one name, as they do --baseline.
            long declared =
                settings.stream()
                    .filter(other -> other.property().equals(setting.property()))
                    .filter(
                        other ->
                            other.is(Setting.Trait.NOT_IN_MAVEN)
                                == setting.is(Setting.Trait.NOT_IN_MAVEN))
                    .count();
            softly
                .assertThat(rows.stream().filter(row -> row.describes(setting)).count())
                .as("rows with %s and %s", setting.longFlag(), setting.property())
                .isEqualTo(declared);
          }
        });
  }

  @Test
  void eachRowIsOfASetting() throws IOException {
    List<Setting<?>> settings = settings();
    assertThat(rows())
        .isNotEmpty()
        .filteredOn(row -> settings.stream().noneMatch(row::describes))
        .isEmpty();
  }

  @Test
  void eachLinkToASectionFindsItsHeading() throws IOException {
    for (Path page : pages()) {
      for (MatchResult link : find("\\]\\(([\\w./-]*)#([\\w-]+)\\)", page)) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(find("^#+ (.*)", target))
            .as("%s in %s", link.group(), page)
            .map(
                heading ->
                    heading
                        .group(1)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .replace(' ', '-'))
            .contains(link.group(2));
      }
    }
  }
}
