// { dg-do run { xfail *-*-* } }
int main(void) { return 1; }
