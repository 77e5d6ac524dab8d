package library;

public final class Sums {
  public static int add(int one, int other) {
    return one + other;
  }
}
