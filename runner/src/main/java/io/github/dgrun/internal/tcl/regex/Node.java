package io.github.dgrun.internal.tcl.regex;

import java.util.List;
import java.util.OptionalInt;

/** A parsed pattern, with its options already applied. */
sealed interface Node {
  /** Which of the matches that start at one place is wanted. */
  enum Preference {
    NONE,
    LONGEST,
    SHORTEST
  }

  default Preference preference() {
    return Preference.NONE;
  }

  record OneOf(CharSet set) implements Node {}

  record At(Anchor anchor) implements Node {}

  record Lookahead(Node body, boolean negated) implements Node {}

  record BackReference(int group, boolean ignoreCase) implements Node {}

  record Capture(int group, Node body) implements Node {
    @Override
    public Preference preference() {
      return body.preference();
    }
  }

  record Sequence(List<Node> parts) implements Node {
    @Override
    public Preference preference() {
      for (Node part : parts) {
        Preference preference = part.preference();
        if (preference != Preference.NONE) {
          return preference;
        }
      }
      return Preference.NONE;
    }
  }

  record Choice(List<Node> branches) implements Node {
    @Override
    public Preference preference() {
      return Preference.LONGEST;
    }
  }

  /** How often to repeat; {@code max} is empty when there is no limit. */
  record Quantifier(int min, OptionalInt max, Preference preference) {
    boolean isZero() {
      return max.equals(OptionalInt.of(0));
    }
  }

  record Repeat(Node body, Quantifier quantifier) implements Node {
    @Override
    public Preference preference() {
      if (quantifier.isZero()) {
        return Preference.NONE;
      }
      return quantifier.preference() == Preference.NONE
          ? body.preference()
          : quantifier.preference();
    }
  }
}
