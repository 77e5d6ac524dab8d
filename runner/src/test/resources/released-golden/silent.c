// { dg-golden output }
int main(void) { return 0; }
