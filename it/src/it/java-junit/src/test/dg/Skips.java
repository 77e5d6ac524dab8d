public class Skips {
  public static void main(String[] args) {
    io.github.dgrun.testlib.Skip.because("not today");
  }
}
