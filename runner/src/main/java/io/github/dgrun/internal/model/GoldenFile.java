package io.github.dgrun.internal.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The name of a golden file: {@code TEST.KIND.golden}, or {@code TEST.KIND.VARIANT.golden}.
 *
 * @param variant the effective targets that it is for, joined by dots; empty in the general file
 */
public record GoldenFile(Path test, Kind kind, String variant) {
  private static final Pattern NAME =
      Pattern.compile("(?s)(.+)\\.(" + String.join("|", Kind.words()) + ")(?:\\.(.+))?\\.golden");

  /** What it holds. */
  public enum Kind {
    OUTPUT("the program's output"),
    DIAGNOSTICS("what the compiler said"),
    GENERATED("what the processors wrote");

    private final String subject;

    Kind(String subject) {
      this.subject = subject;
    }

    public String subject() {
      return subject;
    }

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }

    public static List<String> words() {
      return Stream.of(values()).map(Kind::word).toList();
    }

    public static Optional<Kind> named(String word) {
      return Stream.of(values()).filter(kind -> kind.word().equals(word)).findFirst();
    }
  }

  /** What a file is, if it is named as golden files are. */
  public static Optional<GoldenFile> at(Path file) {
    Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
    return name.matches()
        ? Optional.of(
            new GoldenFile(
                file.resolveSibling(name.group(1)),
                Kind.named(name.group(2)).orElseThrow(),
                Objects.requireNonNullElse(name.group(3), "")))
        : Optional.empty();
  }

  public GoldenFile forVariant(String other) {
    return new GoldenFile(test, kind, other);
  }

  public List<String> targets() {
    return variant.isEmpty() ? List.of() : List.of(variant.split("\\.", -1));
  }

  public String name() {
    return test.getFileName()
        + "."
        + kind.word()
        + (variant.isEmpty() ? "" : "." + variant)
        + ".golden";
  }

  public Path path() {
    return test.resolveSibling(name());
  }
}
