#include <Eigen/Core>
#include <testsuite_hooks.h>

using namespace Eigen;

int main() {
  int data[] = {1, 2, 3};
  Map<Vector3i>(data).reverseInPlace();
  VERIFY(data[0] == 3);
}
