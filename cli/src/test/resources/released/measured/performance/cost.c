#include <stdio.h>
int main(void) { printf("dgrun-performance 1 user_ns=%lld section=fill\n", COST * 1000001LL); }
