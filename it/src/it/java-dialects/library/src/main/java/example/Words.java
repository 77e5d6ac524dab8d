package example;

public final class Words {
  private Words() {}

  public static String first(String text) {
    return text.split(" ")[0];
  }
}
