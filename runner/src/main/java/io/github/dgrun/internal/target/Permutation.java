package io.github.dgrun.internal.target;

import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.ShellWords;
import java.util.List;
import java.util.Map;

/** Flags that should change no result, and the languages that get them. */
public record Permutation(List<Language> languages, List<String> flags) {
  public static final Permutation NONE = new Permutation(List.of(Language.values()), List.of());

  private static final Map<String, List<Language>> PREFIXES =
      Map.of("native:", List.of(Language.C, Language.CXX), "java:", List.of(Language.JAVA));

  /** From {@code FLAGS}, {@code native:FLAGS} or {@code java:FLAGS}. */
  public static Permutation parse(String text) {
    String prefix = text.substring(0, text.indexOf(':') + 1);
    List<Language> languages = PREFIXES.get(prefix);
    List<String> flags =
        ShellWords.splitSetting(languages == null ? text : text.substring(prefix.length()));
    if (flags.isEmpty()) {
      throw new CannotRunException("a permutation needs at least one flag");
    }
    return new Permutation(languages == null ? NONE.languages : languages, flags);
  }

  public List<String> flagsFor(Language language) {
    return languages.contains(language) ? flags : List.of();
  }
}
