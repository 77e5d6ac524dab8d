package io.github.dgrun.internal.model;

import java.util.List;

/** A part of a test's work that has inputs of its own. */
public enum Stage {
  COMPILE,
  LINK,
  RUN;

  /** The stages of a test that is taken this far, in order. */
  public static List<Stage> upTo(Action action) {
    return switch (action) {
      case PREPROCESS, COMPILE, ASSEMBLE -> List.of(COMPILE);
      case LINK -> List.of(COMPILE, LINK);
      case RUN -> List.of(values());
    };
  }
}
