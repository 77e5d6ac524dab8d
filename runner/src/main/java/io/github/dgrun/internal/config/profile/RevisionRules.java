package io.github.dgrun.internal.config.profile;

import java.time.Duration;
import java.util.Optional;

/**
 * The {@code [revision]} table: how to build another git revision of the project.
 *
 * @param build a shell command, run at the top of a checkout; headers and sources need none
 */
public record RevisionRules(Optional<String> build, Duration timeout) {
  static RevisionRules read(Table table) {
    return new RevisionRules(
        table.string("build").filter(command -> !command.isBlank()),
        Duration.ofSeconds(table.positive("timeout").orElse(3600)));
  }
}
