package io.github.dgrun.internal.config.profile;

import io.github.dgrun.internal.model.Condition;
import io.github.dgrun.internal.model.Selectors;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.tcl.syntax.TclSyntaxException;
import java.util.List;
import java.util.Optional;

/** An entry of {@code [options]}: what {@code dg-add-options NAME} adds, where the target holds. */
public record OptionSet(Condition target, List<String> flags) {
  static OptionSet read(Table table) {
    return new OptionSet(
        condition(table, "target").orElse(Condition.ALWAYS), table.strings("flags"));
  }

  static Optional<Condition> condition(Table table, String key) {
    try {
      return table.string(key).map(Selectors::condition);
    } catch (BadTestException | TclSyntaxException e) {
      throw table.error(key, "is not a selector: " + e.getMessage());
    }
  }
}
