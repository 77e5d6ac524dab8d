// { dg-do run }
// { dg-additional-options "-DASKED" }
// { dg-add-options mine }
// { dg-require-effective-target by_condition }
// { dg-require-effective-target by_compiling }
// { dg-require-effective-target by_linking }
// { dg-require-by_running "yes" }
// { dg-require-effective-target by_target }
// { dg-require-effective-target by_board }
#include <stdio.h>
#include <stdlib.h>
#include <support.h>
#warning this is pruned
#warning this is noise
int all[] = {FLAGS, VARIABLES, CFLAGS, __OPTIMIZE__, DEFAULT_OPTIONS, OPTIONS, GROUPS, BOARDS};
int main(void) {
  return support() || !fopen("given.txt", "r") || !fopen("made.txt", "r") ||
         !getenv("FROM_TESTS") || !getenv("FROM_SIMULATOR") || !getenv("FROM_BOARD");
}
