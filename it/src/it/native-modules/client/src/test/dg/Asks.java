public class Asks {
  public static void main(String[] args) {
    assert library.Answer.get() == 42;
  }
}
