// { dg-exit SIGABRT }
// { dg-output "pop from an empty ring" }
#include <ring.h>

int main() { ring<int, 1>().pop(); }
