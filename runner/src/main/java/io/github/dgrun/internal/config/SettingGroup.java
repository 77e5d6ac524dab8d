package io.github.dgrun.internal.config;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Settings that goals take together. To declare one here gives it to each of those goals. */
public final class SettingGroup {
  private final List<Setting<?>> members = new ArrayList<>();

  public List<Setting<?>> members() {
    return List.copyOf(members);
  }

  public Setting<Boolean> onOff(String name, String usage, String help, Setting.Trait... traits) {
    return add(
        new Setting<>(name, usage, help, Setting.Kind.SWITCH, Set.of(traits), Boolean::valueOf));
  }

  public Setting<Integer> level(String name, String usage, String help) {
    return add(
        new Setting<>(
            name, usage, help, Setting.Kind.LEVEL, Set.of(), text -> wholeNumber(text, 0)));
  }

  public Setting<Integer> number(
      String name, String usage, int least, String help, Setting.Trait... traits) {
    return add(
        new Setting<>(
            name,
            usage,
            help,
            Setting.Kind.NUMBER,
            Set.of(traits),
            text -> wholeNumber(text, least)));
  }

  public Setting<Double> decimal(String name, String usage, String help) {
    return add(
        new Setting<>(
            name, usage, help, Setting.Kind.DECIMAL, Set.of(), SettingGroup::positiveNumber));
  }

  public Setting<Path> path(String name, String usage, String help, Setting.Trait... traits) {
    return add(
        new Setting<>(name, usage, help, Setting.Kind.PATH, Set.of(traits), SettingGroup::toPath));
  }

  public Setting<String> text(String name, String usage, String help, Setting.Trait... traits) {
    return text(Setting.Kind.TEXT, name, usage, help, traits);
  }

  public Setting<String> text(
      Setting.Kind kind, String name, String usage, String help, Setting.Trait... traits) {
    return add(new Setting<>(name, usage, help, kind, Set.of(traits), text -> text));
  }

  /** A setting whose values are the constants of an enum, in lower case. */
  public <E extends Enum<E>> Setting<E> choice(
      String name, String usage, Class<E> type, String help, Setting.Trait... traits) {
    Map<String, E> byWord = new LinkedHashMap<>();
    EnumSet.allOf(type).forEach(one -> byWord.put(one.name().toLowerCase(Locale.ROOT), one));
    Function<String, E> parser =
        text ->
            Optional.ofNullable(byWord.get(text.toLowerCase(Locale.ROOT)))
                .orElseThrow(
                    () ->
                        new IllegalArgumentException(
                            "one of " + String.join(", ", byWord.keySet())));
    return add(new Setting<>(name, usage, help, Setting.Kind.TEXT, Set.of(traits), parser));
  }

  private <T> Setting<T> add(Setting<T> setting) {
    members.add(setting);
    return setting;
  }

  private static int wholeNumber(String text, int least) {
    if (!text.matches("\\+?\\d{1,10}")
        || Long.parseLong(text) < least
        || Long.parseLong(text) > Integer.MAX_VALUE) {
      throw new IllegalArgumentException("a whole number of at least " + least);
    }
    return Integer.parseInt(text);
  }

  private static double positiveNumber(String text) {
    if (!text.matches("\\+?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,2})?")
        || Double.parseDouble(text) == 0) {
      throw new IllegalArgumentException("a number above 0");
    }
    return Double.parseDouble(text);
  }

  private static Path toPath(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new IllegalArgumentException("a path that this JVM can write", e);
    }
  }
}
