// { dg-do compile }
// { dg-golden diagnostics }
class Method {
  @Deprecated
  void old() {}
}
