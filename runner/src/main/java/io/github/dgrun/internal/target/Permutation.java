package io.github.dgrun.internal.target;

import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.ShellWords;
import java.util.List;

/** Flags that should change no result, and the toolchain that gets them; if it is empty, all do. */
public record Permutation(String toolchain, List<String> flags) {
  public static final Permutation NONE = new Permutation("", List.of());

  /** From {@code FLAGS}, or {@code TOOLCHAIN:FLAGS} as in {@code java:-Xint}. */
  public static Permutation parse(String text) {
    String prefix = text.substring(0, Math.max(0, text.indexOf(':')));
    boolean named = !Language.builtBy(prefix).isEmpty();
    List<String> flags = ShellWords.split(text.substring(named ? prefix.length() + 1 : 0));
    if (flags.isEmpty()) {
      throw new CannotRunException("a permutation needs at least one flag");
    }
    return new Permutation(named ? prefix : "", flags);
  }

  public List<Language> languages() {
    return toolchain.isEmpty() ? Language.ALL.stream().toList() : Language.builtBy(toolchain);
  }

  public List<String> flagsFor(Language language) {
    return languages().contains(language) ? flags : List.of();
  }
}
