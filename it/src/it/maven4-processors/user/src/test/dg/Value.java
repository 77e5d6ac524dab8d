@com.google.auto.value.AutoValue
abstract class Value {
  abstract int size();

  public static void main(String[] args) {
    assert new AutoValue_Value(1).equals(new AutoValue_Value(1));
  }
}
