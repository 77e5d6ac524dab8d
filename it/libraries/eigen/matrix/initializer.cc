#include <Eigen/Core>
#include <testsuite_hooks.h>

using namespace Eigen;

int main() {
  Matrix2i m;
  m << 1, 2, 3, 4;
  VERIFY(m(0, 1) == 2 && m.data()[1] == 3);
}
