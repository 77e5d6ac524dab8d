// { dg-do compile }
// { dg-excess-errors "known" }
#error more
