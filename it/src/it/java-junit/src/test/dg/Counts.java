public class Counts {
  public static void main(String[] args) {
    io.github.dgrun.testlib.Verify.verify(app.Words.count("a b") == 2);
  }
}
