// { dg-do compile }
// { dg-xfail-if "known" { *-*-* } }
#error more
