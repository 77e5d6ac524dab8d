// { dg-do compile }
#include <memory>
#include <ring.h>

void keep(ring<std::unique_ptr<int>, 2>& owners, std::unique_ptr<int> owner) {
  owners.push(owner);  // { dg-error "deleted" }
}
