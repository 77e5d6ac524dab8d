// { dg-output "hello" }
int main(void) { return 0; }
