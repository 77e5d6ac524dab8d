// { dg-do preprocess }

import com.google.auto.value.AutoValue;

class Errors {
  @AutoValue interface Shape {} // { dg-error "AutoValueWrongType" }

  @AutoValue abstract class Inner {} // { dg-error "must be static" }

  @AutoValue
  abstract static class Names {
    abstract String[] all(); // { dg-error "cannot define an array-valued property" }
  }
}
