/* @test id=plain
 * @run main First a
 */

/* @test id=internals
 * @modules java.base/jdk.internal.misc
 * @compile -source 17 First.java
 * @run main/fail First b
 */
public class First {
  public static void main(String[] args) {
    assert example.Words.first("a b").equals(args[0]);
  }
}
