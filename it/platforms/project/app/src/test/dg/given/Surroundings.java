// { dg-golden output }
import static io.github.dgrun.testlib.Verify.verify;

import java.io.File;

class Surroundings {
  public static void main(String[] arguments) {
    verify(new File(System.getProperty("basedir"), "src/test/dg/given").isDirectory());
    verify(System.getProperty("flag").equals(System.getProperty("basedir")));
    verify(System.getProperty("db.password").length() == 6);
    System.out.println(System.getProperty("quoted"));
    System.out.println(System.getProperty("accented"));
    System.out.println(new File("made/a file").getAbsolutePath());
    System.out.println(library.Sums.add(1, 1));
  }
}
