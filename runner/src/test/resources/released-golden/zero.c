// { dg-golden output }
#include <stdio.h>
int main(void) { fwrite("a\0b\r\n", 1, 5, stdout); }
