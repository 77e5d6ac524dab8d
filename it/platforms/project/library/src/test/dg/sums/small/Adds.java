// { dg-output "^two\nlines\n$" }
// { dg-final { scan-bytecode "library/Sums.add" } }
import static io.github.dgrun.testlib.Verify.verify;

class Adds {
  public static void main(String[] arguments) {
    verify(library.Sums.add(2, 3) == Five.VALUE);
    System.out.println("two");
    System.out.println("lines");
  }
}
