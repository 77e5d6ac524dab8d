package io.github.dgrun.internal.model;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** How far a test is taken, in order. */
public enum Action {
  PREPROCESS,
  COMPILE,
  ASSEMBLE,
  LINK,
  RUN;

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean links() {
    return this == LINK || this == RUN;
  }

  public static List<String> words() {
    return Stream.of(values()).map(Action::word).toList();
  }

  public static Optional<Action> named(String word) {
    return Stream.of(values()).filter(action -> action.word().equals(word)).findFirst();
  }
}
