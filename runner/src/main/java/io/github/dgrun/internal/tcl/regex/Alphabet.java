package io.github.dgrun.internal.tcl.regex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives one number to all characters that a pattern cannot tell apart, as they are first met. */
final class Alphabet {
  /** The number of every character that has not been met yet. */
  private static final int UNKNOWN = 0;

  /** Generous, because one set may have very many members. */
  private static final int WORK_PER_NEW_CHARACTER = 512;

  /** All that a pattern can know of a character: the sets that hold it, and its kind. */
  record Symbol(BitSet sets, Neighbour kind) {}

  private final List<CharSet> sets;
  private final List<Symbol> symbols = new ArrayList<>();
  private final Map<Symbol, Integer> numbers = new HashMap<>();
  private int[] numberOfChar = new int[128];

  Alphabet(List<CharSet> sets) {
    this.sets = sets;
    symbols.add(new Symbol(new BitSet(), Neighbour.OTHER));
  }

  int knownNumber(char c) {
    return c < numberOfChar.length ? numberOfChar[c] : UNKNOWN;
  }

  int number(char c, Budget budget) {
    if (c >= numberOfChar.length) {
      numberOfChar = Arrays.copyOf(numberOfChar, 2 * Integer.highestOneBit(c));
    }
    if (numberOfChar[c] == UNKNOWN) {
      budget.spend(WORK_PER_NEW_CHARACTER + 16 * sets.size());
      BitSet holders = new BitSet();
      for (int i = 0; i < sets.size(); i++) {
        holders.set(i, sets.get(i).contains(c));
      }
      numberOfChar[c] = number(new Symbol(holders, Neighbour.of(c)));
    }
    return numberOfChar[c];
  }

  /** The number of an end of the text, which no set holds. */
  int number(Neighbour edge) {
    return number(new Symbol(new BitSet(0), edge));
  }

  private int number(Symbol symbol) {
    Integer known = numbers.putIfAbsent(symbol, symbols.size());
    if (known != null) {
      return known;
    }
    symbols.add(symbol);
    return symbols.size() - 1;
  }

  Symbol symbol(int number) {
    return symbols.get(number);
  }
}
