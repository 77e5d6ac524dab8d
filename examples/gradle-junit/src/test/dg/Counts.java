import static io.github.dgrun.testlib.Verify.verify;

import words.Words;

class Counts {
  public static void main(String[] arguments) {
    verify(Words.count(" two  words ") == 2);
    verify(Words.count(" ") == 0);
  }
}
