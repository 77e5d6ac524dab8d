#include <Eigen/Core>
#include <testsuite_hooks.h>

using namespace Eigen;

int main() {
  VERIFY(Vector2d(3, 4).norm() == 5);
}
