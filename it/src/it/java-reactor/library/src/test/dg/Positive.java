// It exits, so it has a JVM of its own.
class Positive {
  public static void main(String[] args) {
    System.exit(library.Signs.of(1).equals("positive") ? 0 : 1);
  }
}
