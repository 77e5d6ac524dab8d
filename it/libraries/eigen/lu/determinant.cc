#include <Eigen/Core>
#include <testsuite_hooks.h>
#include <Eigen/LU>

using namespace Eigen;

int main() {
  Matrix2i m;
  m << 1, 2, 3, 4;
  VERIFY(m.determinant() == -2);
}
