#include <stdio.h>
int main(void) { puts("caf\303\251"); return 3; }
