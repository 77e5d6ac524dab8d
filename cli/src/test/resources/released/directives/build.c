// { dg-do run }
// { dg-options "-DONE=1" }
// { dg-additional-options "-DTWO=2" }
// { dg-add-options pthread }
// { dg-additional-sources "part.c" }
// { dg-additional-files "note.txt" }
// { dg-set-target-env-var GREETING "hello" }
// { dg-timeout 100 }
// { dg-timeout-factor 2 }
// { dg-prms-id 7 }
// { dg-require-effective-target c }
// { dg-require-fork "" }
// { dg-output "hello 6" }
// { dg-final { scan-file note.txt "note" } }
// { dg-final { scan-file-not note.txt "other" } }
// { dg-final { scan-file-times note.txt "note" 1 } }
#include <stdio.h>
#include <stdlib.h>
int three(void);
int main(void) { printf("%s %d", getenv("GREETING"), ONE + TWO + three()); }
