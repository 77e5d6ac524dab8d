/** Test utilities that need nothing but the JDK. JUnit 5 is used where it is present. */
module io.github.dgrun.testlib {
  requires jdk.management;
  requires static org.jspecify;
  requires static org.junit.jupiter.api;

  exports io.github.dgrun.testlib;
  exports io.github.dgrun.testlib.contract;
  exports io.github.dgrun.testlib.junit;

  // JUnit constructs the extension behind @ForEachLocale, which is not public.
  opens io.github.dgrun.testlib.junit;
}
