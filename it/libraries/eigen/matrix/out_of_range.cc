// { dg-shouldfail "Eigen checks the index" }
// { dg-output "index < size" }
#include <Eigen/Core>
#include <testsuite_hooks.h>

using namespace Eigen;

int main() {
  Vector2i v(1, 2);
  volatile int index = 2;
  return v[index];
}
