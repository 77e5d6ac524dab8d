// The project's release holds under any JDK, and a processor's classes are not the test's.
// { dg-do compile }

class Release {
  java.util.SequencedCollection<String> since21; // { dg-error "compiler.err.cant.resolve" }
  com.google.auto.value.processor.AutoValueProcessor hidden; // { dg-error "does not exist" }
}
