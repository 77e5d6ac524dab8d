package app;

public final class Words {
  public static int count(String text) {
    return text.split(" ").length;
  }
}
