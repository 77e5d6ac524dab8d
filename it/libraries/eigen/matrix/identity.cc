#include <Eigen/Core>
#include <testsuite_hooks.h>

using namespace Eigen;

int main() {
  VERIFY(Matrix3i::Identity().trace() == 3);
}
