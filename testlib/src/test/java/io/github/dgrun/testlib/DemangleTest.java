package io.github.dgrun.testlib;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DemangleTest {
  @Test
  void descriptorsReadAsReflectionNamesThem() {
    for (Class<?> type :
        List.of(void.class, boolean.class, long[][].class, String.class, Map.Entry[].class)) {
      Demangle.verifyDescriptor(type.descriptorString(), type.getTypeName());
    }
    Demangle.verifyDescriptor("(I[Ljava/lang/String;J)V", "void (int, java.lang.String[], long)");
    assertThat(Failures.messageOf(() -> Demangle.verifyDescriptor("()J", "int ()")))
        .isEqualTo("()J reads \"long ()\", not \"int ()\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "[V", "(V)V", "L;", "Ljava.lang.String;", "La//b;", "(I", "II", "Q"})
  void refusesABadDescriptor(String descriptor) {
    assertThat(Failures.messageOf(() -> Demangle.verifyDescriptor(descriptor, descriptor)))
        .endsWith("is not a JVM descriptor");
  }

  @Test
  void readsItaniumNames() {
    Demangle.verifyItanium("_ZN3foo3barEi", "foo::bar(int)");
    Demangle.verifyItanium("PKc", "char const*");
    Demangle.verifyItanium("_Z1fSs", "f(std::string)");
    assertThat(Failures.messageOf(() -> Demangle.verifyItanium("_Z1fl", "f(int)")))
        .isEqualTo("_Z1fl reads \"f(long)\", not \"f(int)\"");
    for (String bad : List.of("_Z9x", "--help", "")) {
      assertThat(Failures.messageOf(() -> Demangle.verifyItanium(bad, bad)))
          .endsWith("is not an Itanium mangled name");
    }
  }
}
