package io.github.dgrun.testlib.contract;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The contracts that a few objects are enough to check: equality, order and serialization. */
final class ValueChecks {
  /** An object, named by its place too, as equal objects print alike. */
  private record Member<T>(T object, int group, int place) {
    @Override
    public String toString() {
      return object + " [group " + (group + 1) + ", item " + (place + 1) + "]";
    }
  }

  private ValueChecks() {}

  @SuppressWarnings("EqualsNull") // That is one of the checks.
  static void equality(List<? extends List<?>> groups) {
    List<Member<Object>> members = members(groups);
    for (Member<Object> a : members) {
      if (a.object() == null) {
        throw new IllegalArgumentException("a group holds " + a);
      }
    }
    for (Member<Object> a : members) {
      expect(false, a + ".equals(null)", a.object(), object -> object.equals(null));
      expect(false, a + ".equals(new Object())", a.object(), object -> object.equals(new Object()));
      for (Member<Object> b : members) {
        expect(
            a.group() == b.group(),
            a + ".equals(" + b + ")",
            a.object(),
            object -> object.equals(b.object()));
        if (a.group() == b.group()) {
          expect(
              a.object().hashCode(),
              b + ".hashCode(), as it equals " + a,
              b.object(),
              Object::hashCode);
        }
      }
    }
  }

  /** As every pair is tried both ways against one order, symmetry and transitivity follow. */
  static <T> void order(
      String method, Comparator<? super T> comparator, List<? extends List<? extends T>> groups) {
    List<Member<T>> members = members(groups);
    if (groups.size() < 2) {
      throw new IllegalArgumentException("an order needs at least two groups");
    }
    for (Member<T> a : members) {
      for (Member<T> b : members) {
        expect(
            Integer.compare(a.group(), b.group()),
            "the sign of " + method + "(" + a + ", " + b + ")",
            comparator,
            order -> Integer.signum(order.compare(a.object(), b.object())));
      }
    }
  }

  static <T extends Comparable<? super T>> void naturalOrder(
      List<? extends List<? extends T>> groups) {
    ValueChecks.<T>order("compareTo", Comparator.naturalOrder(), groups);
    for (Member<T> a : ValueChecks.<T>members(groups)) {
      expect(
          new Outcome(null, new NullPointerException()),
          a + ".compareTo(null)",
          Outcome.of(object -> object.compareTo(null), a.object()));
    }
  }

  @SuppressWarnings("unchecked") // The copy equals the original, which is a T.
  static <T> T roundTrip(T object) {
    Object copy = Contracts.reserialize(object);
    String pair = object + " and its deserialized copy " + copy;
    expect(
        true,
        "equality of " + pair,
        object,
        original -> original.equals(copy) && copy.equals(original));
    expect(object.hashCode(), "the hash codes of " + pair, copy, Object::hashCode);
    return (T) copy;
  }

  private static <T> List<Member<T>> members(List<? extends List<? extends T>> groups) {
    if (groups.isEmpty() || groups.stream().anyMatch(List::isEmpty)) {
      throw new IllegalArgumentException("give at least one group, and an object in each");
    }
    List<Member<T>> members = new ArrayList<>();
    for (int group = 0; group < groups.size(); group++) {
      for (int place = 0; place < groups.get(group).size(); place++) {
        members.add(new Member<>(groups.get(group).get(place), group, place));
      }
    }
    return members;
  }

  private static <T> void expect(Object expected, String what, T target, Outcome.Call<T> call) {
    expect(new Outcome(expected, null), what, Outcome.of(call, target));
  }

  private static void expect(Outcome expected, String what, Outcome actual) {
    try {
      actual.require(expected);
    } catch (Script.Mismatch mismatch) {
      throw new AssertionError(what + ": " + mismatch.getMessage(), mismatch.getCause());
    }
  }
}
