// { dg-additional-sources module-info.java }
package client;

class Client {
  public static void main(String[] args) {
    assert Client.class.getModule().isNamed();
    assert !library.Signs.class.getModule().isExported("library.internal");
  }
}
