import static io.github.dgrun.testlib.Verify.verify;

import com.google.auto.value.AutoValue;

@AutoValue
abstract class Animal {
  abstract String name();

  abstract int legs();
}

public class Generates {
  public static void main(String[] args) {
    verify(new AutoValue_Animal("cat", 4).equals(new AutoValue_Animal("cat", 4)));
    System.out.println(new AutoValue_Animal("hen", 2)); // { dg-output "Animal.name=hen, legs=2" }
  }
}

// { dg-final { scan-generated "final class AutoValue_Animal" } }
// { dg-final { scan-generated-times "private final" 2 } }
// { dg-final { scan-bytecode "public int hashCode" } }
