package library;

class Negative {
  public static void main(String[] args) {
    System.out.println(Signs.of(-1)); // { dg-golden output }
  }
}
