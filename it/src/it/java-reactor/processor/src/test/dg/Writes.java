// { dg-do compile }
// { dg-golden generated }
@Deprecated
class Writes {}
