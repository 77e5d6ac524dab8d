// { dg-golden output }
// { dg-golden-replace {0x[0-9a-f]+} ADDRESS }
#include <stdio.h>
int main(void) { printf("caf\303\251 \360\237\223\251\r\nat %p\rno end", (void *) main); }
