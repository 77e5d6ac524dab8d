package io.github.dgrun.internal.config.profile;

import java.util.List;

/**
 * An entry of {@code [[fixtures]]}: a data file that a command makes once for each run.
 *
 * @param file its path in each test's working folder
 */
public record Fixture(String file, List<String> command) {
  static Fixture read(Table table) {
    Fixture fixture = new Fixture(table.required("file"), table.strings("command"));
    if (fixture.command.isEmpty()) {
      throw table.error("command", "is missing");
    }
    if (fixture.file.startsWith("/") || List.of(fixture.file.split("/")).contains("..")) {
      throw table.error("file", "must be a path inside the working folder");
    }
    return fixture;
  }
}
