#include <Eigen/Core>
#include <testsuite_hooks.h>

using namespace Eigen;

int main() {
  Array3i a(-1, 2, -3);
  VERIFY((a < 0).select(0, a).sum() == 2);
}
