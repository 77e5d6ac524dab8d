package io.github.dgrun.internal.config;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.ShellWords;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The values that a user gave to settings, as text, whichever front end took them.
 *
 * @param base the folder that relative paths start from
 * @param spelling what the user of this front end calls a setting
 */
public record Settings(
    Path base, Function<Setting<?>, String> spelling, Map<Setting<?>, List<String>> given) {
  /** No values yet. */
  public Settings(Path base, Function<Setting<?>, String> spelling) {
    this(base, spelling, Map.of());
  }

  /** The flag or the property, for a message. */
  public String spell(Setting<?> setting) {
    return spelling.apply(setting);
  }

  /** These settings with other values for one. With no values, it is unset. */
  public Settings with(Setting<?> setting, List<String> texts) {
    Map<Setting<?>, List<String>> changed = new LinkedHashMap<>(given);
    changed.compute(setting, (key, old) -> texts.isEmpty() ? null : List.copyOf(texts));
    return new Settings(base, spelling, changed);
  }

  public <T> Settings with(Setting<T> setting, T value) {
    return with(setting, List.of(value.toString()));
  }

  /** The texts that were given, in their order. */
  public List<String> texts(Setting<?> setting) {
    return given.getOrDefault(setting, List.of());
  }

  public <T> List<T> all(Setting<T> setting) {
    List<T> values = new ArrayList<>();
    for (String text : texts(setting)) {
      try {
        values.add(setting.parser().apply(text));
      } catch (IllegalArgumentException e) {
        throw new CannotRunException(
            spell(setting) + " must be " + e.getMessage() + ", not " + text, e);
      }
    }
    return values;
  }

  /** The value, if one was given. For a path, use {@link #path}. */
  public <T> Optional<T> find(Setting<T> setting) {
    Optional<String> separator = separator(setting);
    if (separator.isPresent() && Set.copyOf(texts(setting)).size() > 1) {
      return Optional.of(setting.parser().apply(String.join(separator.get(), texts(setting))));
    }
    return all(setting).stream().reduce((earlier, later) -> later);
  }

  public Optional<Path> path(Setting<Path> setting) {
    return find(setting).map(base::resolve);
  }

  /** The arguments in a text, as a shell would split them. */
  public List<String> words(Setting<String> setting) {
    return ShellWords.split(find(setting).orElse(""));
  }

  public boolean isOn(Setting<Boolean> setting) {
    return find(setting).orElse(setting.is(Setting.Trait.ON_BY_DEFAULT));
  }

  /** Refuses a value that is wrong, missing, or that would be lost to another. */
  public void check(List<Setting<?>> settings, Consumer<String> warnings) {
    for (Setting<?> setting : settings) {
      long count = all(setting).stream().distinct().count();
      String repeated =
          spell(setting) + " takes one value, but is given " + String.join(" and ", texts(setting));
      if (count == 0 && setting.is(Setting.Trait.REQUIRED)) {
        throw new CannotRunException(spell(setting) + " is required");
      } else if (count > 1 && setting.is(Setting.Trait.LAST_WINS)) {
        warnings.accept(repeated + "; the last counts");
      } else if (count > 1 && !setting.takesSeveral() && separator(setting).isEmpty()) {
        throw new CannotRunException(repeated);
      }
    }
  }

  private static Optional<String> separator(Setting<?> setting) {
    return switch (setting.kind()) {
      case WORDS -> Optional.of(" ");
      case CLASS_PATH -> Optional.of(File.pathSeparator);
      default -> Optional.empty();
    };
  }
}
