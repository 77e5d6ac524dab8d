/* { dg-do compile } */
int i = nothing; /* { dg-error "undeclared" } */
