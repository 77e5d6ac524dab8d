/* A header of the suite. */
#include <assert.h>
static int checked_in_helper(void) {
  int count = 0;
  assert(++count == 1);
  return count;
}
