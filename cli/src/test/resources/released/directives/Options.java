// { dg-run-options "-Dgreeting=hello" }
// { dg-output "hello" }
// { dg-final { scan-bytecode "getProperty" } }
public class Options {
  public static void main(String[] words) { System.out.println(System.getProperty("greeting")); }
}
