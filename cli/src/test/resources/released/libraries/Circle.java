package shapes;

public class Circle implements Comparable<Circle> {
  public static final String NAME = "a \"circle\"";
  protected int radius;

  public enum Unit { INCH }

  public double area(int scale) { return 0; }

  public int compareTo(Circle other) { return 0; }
}
