// { dg-do compile }
class Unknown {
  int product = library.Sums.times(2, 3); // { dg-error "cannot find symbol" }
}
