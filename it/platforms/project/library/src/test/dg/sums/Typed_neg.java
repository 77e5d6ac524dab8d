// { dg-do compile }
// { dg-additional-sources parts/Part.java }
// { dg-golden diagnostics }
class Typed_neg {
  String sum = library.Sums.add(2, 3);
}
