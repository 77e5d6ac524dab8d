package library;

import library.internal.Words;

public final class Signs {
  private Signs() {}

  public static String of(int n) {
    if (n < 0) {
      return Words.NEGATIVE;
    } else if (n > 0) {
      return "positive";
    }
    return "zero";
  }
}
