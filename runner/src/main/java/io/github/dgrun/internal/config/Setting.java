package io.github.dgrun.internal.config;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a user can choose. The flag, the mojo parameter, the system property and their
 * help all come from this declaration, which a {@link SettingGroup} makes.
 *
 * @param name the mojo parameter; the property is this after {@code dgrun.}
 * @param usage the flags and then the value's label, as in {@code -j --jobs N}. With no flag, the
 *     value is an operand; an empty usage is for a setting that the command line lacks
 * @param parser throws an {@link IllegalArgumentException} that says what the value must be
 */
public record Setting<T>(
    String name,
    String usage,
    String help,
    Kind kind,
    Set<Trait> traits,
    Function<String, T> parser) {

  /** What a value is, which decides its type in Maven and what a repeated flag means. */
  public enum Kind {
    /** On or off. */
    SWITCH,
    /** A number, which on the command line is how often the flag is given. */
    LEVEL,
    NUMBER,
    DECIMAL,
    TEXT,
    PATH,
    /** Arguments for a tool, in one text. Several such texts are joined. */
    WORDS,
    /** A class path. Several are joined. */
    CLASS_PATH,
    LIST
  }

  /** How a setting differs from the usual one of its kind. */
  public enum Trait {
    /** Each time that it is given counts, though Maven takes one text. */
    REPEATABLE,
    /** It does not say what is tested, so a later value may replace a wrapper's default. */
    LAST_WINS,
    /** On the command line, commas separate its values. */
    COMMAS,
    /**
     * It chooses among tests or rewrites files, so a command that repeats one test leaves it out.
     */
    NOT_AGAIN,
    REQUIRED,
    /** A switch that is on unless it is given the value {@code false}. */
    ON_BY_DEFAULT,
    /** Maven knows its value from the project. */
    NOT_IN_MAVEN
  }

  /** Settings are map keys at start-up, where a record's generated methods are slow to link. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Setting<?> setting
        && name.equals(setting.name)
        && usage.equals(setting.usage)
        && help.equals(setting.help);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  public String property() {
    return "dgrun." + name;
  }

  /** The short flag, if there is one, and then the long one. */
  public List<String> flags() {
    return Stream.of(usage.split(" ")).filter(word -> word.startsWith("-")).toList();
  }

  /** The last word of the usage that is a flag, or else the operand's label. */
  public String longFlag() {
    return flags().isEmpty() ? usage : flags().get(flags().size() - 1);
  }

  public String label() {
    return usage.substring(usage.lastIndexOf(' ') + 1);
  }

  public boolean takesValue() {
    return kind != Kind.SWITCH && kind != Kind.LEVEL;
  }

  public boolean takesSeveral() {
    return kind == Kind.LIST || is(Trait.REPEATABLE);
  }
}
