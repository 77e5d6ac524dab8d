package io.github.dgrun.testlib.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dgrun.testlib.Action;
import io.github.dgrun.testlib.TrackedValue;
import io.github.dgrun.testlib.Tracker;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ValueChecksTest {
  private record Loose(String text) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Loose that ? text.equalsIgnoreCase(that.text) : text.equals(other);
    }

    @Override
    public int hashCode() {
      return text.hashCode();
    }
  }

  private record Careless(int number) implements Comparable<Careless> {
    @Override
    public boolean equals(Object other) {
      return number == ((Careless) other).number;
    }

    @Override
    public int hashCode() {
      return number;
    }

    @Override
    public int compareTo(Careless other) {
      return other == null ? 1 : Integer.compare(number, other.number);
    }
  }

  private static final class Forgetful implements Serializable {
    private static final long serialVersionUID = 1;
    private transient int number = 7;

    @Override
    public boolean equals(Object other) {
      return other instanceof Forgetful that && number == that.number;
    }

    @Override
    public int hashCode() {
      return number;
    }
  }

  private static void fails(Action check, String message) {
    assertThatThrownBy(check::run).isInstanceOf(AssertionError.class).hasMessageContaining(message);
  }

  @Test
  void equality() {
    Contracts.verifyEquals(List.of(List.of(1), new ArrayList<>(List.of(1))), List.of(Set.of(1)));
    fails(
        () -> Contracts.verifyEquals(List.of(1, 2)),
        "1 [group 1, item 1].equals(2 [group 1, item 2]): expected true, but got false");
    fails(() -> Contracts.verifyEquals(List.of(1), List.of(1)), "expected false, but got true");
    fails(() -> Contracts.verifyEquals(List.of(new Loose("a"), new Loose("A"))), "hashCode()");
    fails(
        () -> Contracts.verifyEquals(List.of(new Loose("a"), "a")),
        "a [group 1, item 2].equals(Loose");
    fails(
        () -> Contracts.verifyEquals(List.of(new Careless(1))),
        ".equals(null): expected false, but it threw");
    assertThatThrownBy(Contracts::verifyEquals).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> Contracts.verifyEquals(List.of()))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void order() {
    Contracts.verifyComparator(String.CASE_INSENSITIVE_ORDER, List.of("a", "A"), List.of("b"));
    Contracts.verifyComparator(
        Comparator.<String>nullsFirst(null), Collections.singletonList(null), List.of("b"));
    Contracts.verifyCompareTo(
        List.of(new BigDecimal("1.0"), BigDecimal.ONE), List.of(BigDecimal.TEN));
    fails(
        () ->
            Contracts.<Integer>verifyComparator(
                (a, b) -> a - b, List.of(Integer.MIN_VALUE), List.of(1)),
        "expected -1, but got 1");
    fails(
        () -> Contracts.<Integer>verifyComparator((a, b) -> a < b ? -1 : 1, List.of(0), List.of(1)),
        "expected 0, but got 1");
    fails(
        () -> Contracts.verifyCompareTo(List.of(new Careless(1)), List.of(new Careless(2))),
        "compareTo(null): expected NullPointerException");
    assertThatThrownBy(() -> Contracts.verifyCompareTo(List.of(1)))
        .hasMessageContaining("two groups");
  }

  @Test
  void serialization() {
    List<Object> original = new ArrayList<>(List.of("a", TimeUnit.DAYS, int.class));
    assertThat(Contracts.verifySerializable(original)).isEqualTo(original).isNotSameAs(original);
    fails(() -> Contracts.verifySerializable(new Forgetful()), "its deserialized copy");
    fails(() -> Contracts.verifySerializable(List.of(new Loose("a"))), "NotSerializableException");
  }

  @Test
  void aChosenHashCodeGoesWithTheNumber() {
    Tracker tracker = new Tracker();
    TrackedValue assigned = tracker.value(1);
    assigned.assign(tracker.value(5, Integer.MIN_VALUE).copy());
    assertThat(List.of(assigned.get(), assigned.hashCode())).containsExactly(5, Integer.MIN_VALUE);
  }
}
