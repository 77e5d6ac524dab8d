class Skips {
  public static void main(String[] arguments) {
    io.github.dgrun.testlib.Skip.because("it says so");
  }
}
