// { dg-do compile }
int a = missing;
int b; // { dg-error "absent" }
