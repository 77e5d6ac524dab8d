// { dg-shouldfail "Eigen checks the sizes" }
// { dg-output "aLhs.rows.. == aRhs.rows" }
#include <Eigen/Core>
#include <testsuite_hooks.h>

using namespace Eigen;

int main() {
  VectorXi two = VectorXi::Zero(2), three = VectorXi::Zero(3);
  return (two + three).sum();
}
