// { dg-do compile }
#include <Eigen/Core>

using namespace Eigen;

void misuse() {
  Vector3i v(1, 2, 3, 4);  // { dg-error "THIS_METHOD_IS_ONLY_FOR_VECTORS_OF_A_SPECIFIC_SIZE" }
}
