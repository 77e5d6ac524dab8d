// { dg-xfail-run-if "known" { *-*-* } }
int main(void) { return 1; }
