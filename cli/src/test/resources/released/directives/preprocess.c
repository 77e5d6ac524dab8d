// { dg-do preprocess }
int main(void) { return 1; }
