// { dg-do compile }
#include <Eigen/Core>

using namespace Eigen;

void misuse(Matrix2i& a, Matrix3i& b) {
  a + b;  // { dg-error "YOU_MIXED_MATRICES_OF_DIFFERENT_SIZES" }
}
