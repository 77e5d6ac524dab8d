package io.github.dgrun.internal.config.profile;

import io.github.dgrun.internal.model.Demand;
import io.github.dgrun.internal.support.Globs;
import java.util.List;
import java.util.Optional;

/** An entry of {@code [[resources]]}: what the tests among some files need to themselves. */
public record ResourceRule(Globs files, Demand demand) {
  static ResourceRule read(Table table) {
    List<String> files = table.strings("files");
    Optional<String> name = table.string("exclusive");
    int jobs = table.positive("jobs").orElse(1);
    if (files.isEmpty()) {
      throw table.error("files", "is missing");
    } else if (name.isPresent() && !Demand.isName(name.get())) {
      throw table.error("exclusive", "must be a name of " + Demand.NAME_RULE);
    }
    return new ResourceRule(new Globs(files), new Demand(name.stream().toList(), jobs));
  }
}
