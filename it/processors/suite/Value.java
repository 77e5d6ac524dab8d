// AutoValue writes a value class and its builder.
// { dg-golden generated }
// { dg-golden output }

package pets;

import com.google.auto.value.AutoValue;

@AutoValue
public abstract class Value {
  abstract String name();

  abstract int legs();

  @AutoValue.Builder
  abstract static class Builder {
    abstract Builder name(String name);

    abstract Builder legs(int legs);

    abstract Value build();
  }

  public static void main(String[] args) {
    System.out.println(new AutoValue_Value.Builder().name("dog").legs(4).build());
  }
}
