// { dg-output "hello" }
#include <cstdio>
int main() { std::puts("hello"); }
