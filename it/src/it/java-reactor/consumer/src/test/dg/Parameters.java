class Parameters {
  public static void main(String[] words) throws Exception {
    assert Parameters.class.getMethod("main", String[].class).getParameters()[0].isNamePresent();
  }
}
