// { dg-do compile }
#include <memory>
#include <ring.h>

// { dg-case pushed }
void keep(ring<std::unique_ptr<int>, 2>& owners, std::unique_ptr<int> owner) {
  owners.push(owner);  // { dg-error -deleted unique_ptr }
}

// { dg-case whole }
auto twin(const ring<std::unique_ptr<int>, 2>& owners) {
  return owners;  // { dg-error -more -deleted ring }
}
