// { dg-do link }
int main(void) { return 1; }
