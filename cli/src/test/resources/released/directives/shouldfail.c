// { dg-shouldfail "by design" }
int main(void) { return 1; }
