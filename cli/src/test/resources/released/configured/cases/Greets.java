// { dg-do run { target strings } }
public class Greets extends Helper {
  public static void main(String[] words) throws Exception {
    assert System.getProperty("greeting").equals("hello");
    assert Greets.class.getMethod("main", String[].class).getParameters()[0].isNamePresent();
  }
}
