package library;

public class Answer {
  public static int get() {
    return 42;
  }
}
