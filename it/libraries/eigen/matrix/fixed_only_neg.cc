// { dg-do compile }
#include <Eigen/Core>

using namespace Eigen;

void misuse() {
  MatrixXi::Identity();  // { dg-error "YOU_CALLED_A_FIXED_SIZE_METHOD_ON_A_DYNAMIC_SIZE" }
}
