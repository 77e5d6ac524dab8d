// { dg-do compile }
// { dg-golden diagnostics }
#error refused
