class Encoding {
  public static void main(String[] args) {
    // This file is UTF-8, in which the letter has two bytes.
    assert "é".length() == 2;
  }
}
