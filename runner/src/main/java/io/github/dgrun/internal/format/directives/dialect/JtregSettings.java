package io.github.dgrun.internal.format.directives.dialect;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import java.nio.file.Path;
import java.util.List;

/**
 * The user's choices among jtreg's tests.
 *
 * @param keywords an expression that their keys must meet; empty for any
 * @param problemLists none for the suite's own
 */
public record JtregSettings(String keywords, List<Path> problemLists) {

  public static JtregSettings of(Settings settings) {
    return new JtregSettings(
        settings.find(Schema.KEYWORDS).orElse(""),
        settings.all(Schema.PROBLEM_LISTS).stream()
            .map(settings.base().toAbsolutePath()::resolve)
            .toList());
  }
}
