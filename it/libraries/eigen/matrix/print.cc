// { dg-output "^1 2\n3 4\n" }
#include <Eigen/Core>
#include <testsuite_hooks.h>
#include <iostream>

using namespace Eigen;

int main() {
  Matrix2i m;
  m << 1, 2, 3, 4;
  std::cout << m << "\n";
}
