// AutoValue cannot extend a private class.
// { dg-do compile }
// { dg-golden diagnostics }

class Private {
  @com.google.auto.value.AutoValue
  private abstract static class Hidden {}
}
