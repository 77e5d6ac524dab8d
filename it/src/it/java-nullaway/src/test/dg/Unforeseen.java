// This test fails: it does not expect what NullAway finds.
// { dg-do compile }

@org.jspecify.annotations.NullMarked
class Unforeseen {
  String name = null;
}
