// { dg-do compile }
// The pom gives only a target, and the compiler plugin then takes source 8.
interface Level {
  private void hidden() {} // { dg-error "source 8" }
}
