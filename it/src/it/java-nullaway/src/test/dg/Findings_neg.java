// { dg-do compile }

import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;

@NullMarked
class Findings {
  int unchecked(@Nullable String text) {
    return text.length(); // { dg-error "NullAway. dereferenced expression text is @Nullable" }
  }

  int checked(@Nullable String text) {
    return text == null ? 0 : text.length(); // { dg-bogus "NullAway" }
  }

  String returned() {
    return null; // { dg-error "returning @Nullable expression" }
  }
}
