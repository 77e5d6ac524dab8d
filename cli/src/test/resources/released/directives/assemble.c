// { dg-do assemble }
int main(void) { return 1; }
