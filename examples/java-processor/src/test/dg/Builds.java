// The builder has a method for each component, and builds what it was told.
// { dg-golden generated }
// { dg-golden output }

package shapes;

import builder.Builder;

public class Builds {
  @Builder
  record Point(int x, int y) {}

  public static void main(String[] args) {
    System.out.println(new PointBuilder().y(2).x(1).build());
  }
}
