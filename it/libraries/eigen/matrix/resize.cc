#include <Eigen/Core>
#include <testsuite_hooks.h>

using namespace Eigen;

int main() {
  VectorXi v = VectorXi::Constant(2, 7);
  v.conservativeResize(3);
  VERIFY(v.size() == 3 && v[1] == 7);
}
