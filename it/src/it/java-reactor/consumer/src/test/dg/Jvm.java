class Jvm {
  public static void main(String[] args) {
    System.out.println(System.getProperty("from.line")); // { dg-output "^in-time and spaced\n" }
    System.out.println(System.getProperty("colour")); // { dg-output "it's blue\n" }
    System.out.println(System.getenv("SHAPE")); // { dg-output "a, round=one\n" }
    System.out.println(library.Signs.of(0)); // { dg-output "zero\n$" }
  }
}
