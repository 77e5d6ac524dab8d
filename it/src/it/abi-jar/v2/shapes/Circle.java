package shapes;

public final class Circle {
  public double area(long radius) {
    return radius * radius * Math.PI;
  }
}
