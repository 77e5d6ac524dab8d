#include <Eigen/Core>
#include <testsuite_hooks.h>

using namespace Eigen;

int main() {
  Matrix2i m;
  m << 1, 2, 3, 4;
  m.transposeInPlace();
  VERIFY(m(0, 1) == 3);
}
