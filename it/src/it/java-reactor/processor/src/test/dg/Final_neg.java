// { dg-do compile }
// { dg-error "cannot inherit from final" "" { target *-*-* } NewSealed.java:2 }
@Deprecated
final class Sealed {}
