#include <Eigen/Core>
#include <testsuite_hooks.h>

using namespace Eigen;

int main() {
  Matrix2i m;
  m << 1, 2, 3, 4;
  VERIFY(m.sum() == 10 && m.prod() == 24 && m.maxCoeff() == 4);
}
