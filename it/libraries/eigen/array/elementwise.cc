#include <Eigen/Core>
#include <testsuite_hooks.h>

using namespace Eigen;

int main() {
  Array3i a(1, 2, 3);
  VERIFY((a * a + 1 == Array3i(2, 5, 10)).all());
}
