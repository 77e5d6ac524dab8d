/* A library's header, which NDEBUG changes. */
#include <assert.h>
struct checked {
#ifndef NDEBUG
  int checks;
#endif
  int level;
};
static __inline__ int checked_in_function(void) {
  struct checked one;
  one.level = 0;
  assert((one.checks = ++one.level) != 0);
  return one.level;
}
#define CHECKED_IN_MACRO(count) assert(checked_in_function() + ++(count) > 0)
