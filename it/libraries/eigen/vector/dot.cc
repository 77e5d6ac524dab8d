#include <Eigen/Core>
#include <testsuite_hooks.h>

using namespace Eigen;

int main() {
  VERIFY(Vector3i(1, 2, 3).dot(Vector3i(4, 5, 6)) == 32);
}
