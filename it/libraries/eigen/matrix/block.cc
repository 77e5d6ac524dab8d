#include <Eigen/Core>
#include <testsuite_hooks.h>

using namespace Eigen;

int main() {
  Matrix2i m;
  m << 1, 2, 3, 4;
  m.row(0) = m.row(1);
  VERIFY(m.col(1) == Vector2i(4, 4));
}
