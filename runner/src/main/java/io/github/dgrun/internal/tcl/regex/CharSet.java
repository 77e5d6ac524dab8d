package io.github.dgrun.internal.tcl.regex;

import java.util.List;

/** A set of UTF-16 units. It is kept as written, since listing a Unicode class would be slow. */
sealed interface CharSet {
  boolean contains(char c);

  static CharSet of(char c) {
    return new Range(c, c);
  }

  /** This set with the other cases of its letters. */
  default CharSet ignoringCase() {
    return new AnyCase(this);
  }

  /** Both ends are included. */
  record Range(char first, char last) implements CharSet {
    @Override
    public boolean contains(char c) {
      return first <= c && c <= last;
    }

    @Override
    public CharSet ignoringCase() {
      if (first != last) {
        return new AnyCase(this);
      }
      return new Union(
          List.of(
              of(Character.toLowerCase(first)),
              of(Character.toUpperCase(first)),
              of(Character.toTitleCase(first))));
    }
  }

  record Named(CharClass name) implements CharSet {
    @Override
    public boolean contains(char c) {
      return name.contains(c);
    }

    @Override
    public CharSet ignoringCase() {
      // Tcl widens these two to digits as well as letters.
      return name == CharClass.LOWER || name == CharClass.UPPER ? new Named(CharClass.ALNUM) : this;
    }
  }

  record Union(List<CharSet> members) implements CharSet {
    @Override
    public boolean contains(char c) {
      for (CharSet member : members) {
        if (member.contains(c)) {
          return true;
        }
      }
      return false;
    }
  }

  record Complement(CharSet excluded) implements CharSet {
    @Override
    public boolean contains(char c) {
      return !excluded.contains(c);
    }
  }

  record AnyCase(CharSet base) implements CharSet {
    @Override
    public boolean contains(char c) {
      char lower = Character.toLowerCase(c);
      char upper = Character.toUpperCase(c);
      // The way back is checked so that a-z does not take in the Kelvin sign.
      return base.contains(c)
          || (base.contains(lower) && Character.toUpperCase(lower) == c)
          || (base.contains(upper) && Character.toLowerCase(upper) == c);
    }
  }
}
