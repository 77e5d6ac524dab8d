package io.github.dgrun.internal.config;

import io.github.dgrun.internal.config.Setting.Kind;
import io.github.dgrun.internal.config.Setting.Trait;
import io.github.dgrun.internal.support.Text;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Settings that goals take together. To declare one here gives it to each of those goals.
 *
 * <p>A declaration starts with the usage, such as {@code --max-failures N}, which makes the name
 * {@code maxFailures}. Another name goes first, as in {@code includes: --include GLOB}.
 */
public final class SettingGroup {
  private final List<Setting<?>> members = new ArrayList<>();

  public List<Setting<?>> members() {
    return List.copyOf(members);
  }

  public Setting<Boolean> onOff(String usage, String help, Trait... traits) {
    return add(usage, help, Kind.SWITCH, Boolean::valueOf, traits);
  }

  public Setting<Integer> level(String usage, String help) {
    return add(usage, help, Kind.LEVEL, text -> wholeNumber(text, 0));
  }

  public Setting<Integer> number(String usage, int least, String help, Trait... traits) {
    return add(usage, help, Kind.NUMBER, text -> wholeNumber(text, least), traits);
  }

  public Setting<Double> decimal(String usage, String help) {
    return add(usage, help, Kind.DECIMAL, SettingGroup::positiveNumber);
  }

  public Setting<Path> path(String usage, String help, Trait... traits) {
    return add(usage, help, Kind.PATH, SettingGroup::toPath, traits);
  }

  public Setting<String> text(String usage, String help, Trait... traits) {
    return add(usage, help, Kind.TEXT, text -> text, traits);
  }

  public Setting<String> words(String usage, String help, Trait... traits) {
    return add(usage, help, Kind.WORDS, text -> text, traits);
  }

  public Setting<String> classPath(String usage, String help, Trait... traits) {
    return add(usage, help, Kind.CLASS_PATH, text -> text, traits);
  }

  public Setting<String> list(String usage, String help, Trait... traits) {
    return add(usage, help, Kind.LIST, text -> text, traits);
  }

  /** A setting whose values are the constants of an enum, in any case. */
  public <E extends Enum<E>> Setting<E> choice(
      String usage, E[] all, String help, Trait... traits) {
    String wanted = "one of " + Arrays.toString(all).toLowerCase(Locale.ROOT);
    Function<String, E> parser =
        text ->
            Stream.of(all)
                .filter(one -> one.name().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(wanted));
    return add(usage, help, Kind.TEXT, parser, traits);
  }

  private <T> Setting<T> add(
      String declared, String help, Kind kind, Function<String, T> parser, Trait... traits) {
    int colon = declared.indexOf(':');
    String name = colon < 0 ? Text.camelCase(longName(declared)) : declared.substring(0, colon);
    Setting<T> setting =
        new Setting<>(
            name, declared.substring(colon + 1).strip(), help, kind, Set.of(traits), parser);
    members.add(setting);
    return setting;
  }

  /** The last long flag without its dashes, or else the whole. */
  private static String longName(String usage) {
    int start = usage.lastIndexOf("--");
    return start < 0 ? usage : usage.substring(start + 2).split(" ", 2)[0];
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
