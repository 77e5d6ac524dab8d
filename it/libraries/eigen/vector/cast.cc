#include <Eigen/Core>
#include <testsuite_hooks.h>

using namespace Eigen;

int main() {
  VERIFY(Vector2d(1.9, -1.9).cast<int>() == Vector2i(1, -1));
}
