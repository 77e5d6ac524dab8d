#include <Eigen/Core>
#include <testsuite_hooks.h>

using namespace Eigen;

int main() {
  Matrix2i m;
  m << 1, 2, 3, 4;
  VERIFY(m * Vector2i(1, 1) == Vector2i(3, 7));
}
