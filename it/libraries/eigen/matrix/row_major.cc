#include <Eigen/Core>
#include <testsuite_hooks.h>

using namespace Eigen;

int main() {
  Matrix<int, 2, 2, RowMajor> m;
  m << 1, 2, 3, 4;
  VERIFY(m.data()[1] == 2);
}
