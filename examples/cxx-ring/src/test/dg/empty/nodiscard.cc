// { dg-do compile }
#include <ring.h>

void clear(ring<int, 4>& values) {
  values.empty();  // { dg-warning -option -Wunused-result }
}
