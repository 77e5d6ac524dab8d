package shapes;

public final class Circle {
  public double area(int radius) {
    return radius * radius * Math.PI;
  }
}
