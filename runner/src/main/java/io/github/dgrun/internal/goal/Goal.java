package io.github.dgrun.internal.goal;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Setting;
import io.github.dgrun.internal.config.SettingGroup;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.report.Frontend;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/**
 * One of dgrun's commands, as every front end sees it.
 *
 * @param withdrawal removes the reports that a run with these settings would have replaced
 */
public record Goal(
    String name,
    String description,
    List<SettingGroup> groups,
    BiFunction<Settings, Frontend, Outcome> action,
    Consumer<Settings> withdrawal) {

  /** For a goal that writes no reports. */
  public Goal(
      String name,
      String description,
      List<SettingGroup> groups,
      BiFunction<Settings, Frontend, Outcome> action) {
    this(name, description, groups, action, settings -> {});
  }

  public List<Setting<?>> settings() {
    return groups.stream().flatMap(group -> group.members().stream()).toList();
  }

  /** The same goal done another way, as by a front end that must first fetch something. */
  public Goal doing(BiFunction<Settings, Frontend, Outcome> otherAction) {
    return new Goal(name, description, groups, otherAction, withdrawal);
  }

  /**
   * Checks the settings and runs. If the run cannot be made, no earlier report is left to speak for
   * it.
   */
  public Outcome run(Settings given, Frontend frontend) {
    try {
      given.check(settings(), warning -> frontend.notices().accept(Event.warning(warning)));
      return action.apply(given, frontend.withVerbosity(given.find(Schema.VERBOSE).orElse(0)));
    } catch (RuntimeException | OutOfMemoryError e) {
      withdrawal.accept(given);
      throw e;
    }
  }
}
