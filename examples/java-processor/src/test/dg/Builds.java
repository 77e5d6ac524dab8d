// The builder has a method for each component, and builds what it was told.

package shapes;

import static io.github.dgrun.testlib.Verify.verify;

import builder.Builder;

public class Builds {
  @Builder
  record Point(int x, int y) {}

  public static void main(String[] args) {
    verify(new PointBuilder().y(2).x(1).build().equals(new Point(1, 2)));
  }
}

// { dg-final { scan-generated "final class PointBuilder" } }
// { dg-final { scan-generated-times "return this;" 2 } }
// { dg-final { scan-bytecode-not "java/lang/reflect" } }
