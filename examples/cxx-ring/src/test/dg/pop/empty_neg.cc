// { dg-shouldfail "the assertion fires" }
// { dg-output "pop from an empty ring" }
#include <ring.h>

int main() { ring<int, 1>().pop(); }
