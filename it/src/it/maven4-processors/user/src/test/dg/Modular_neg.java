// { dg-do compile }
@Deprecated
class Modular {} // { dg-error "old" }
