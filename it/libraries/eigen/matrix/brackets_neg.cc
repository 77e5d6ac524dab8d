// { dg-do compile }
#include <Eigen/Core>

using namespace Eigen;

void misuse(Matrix2i& m) {
  m[0] = 1;  // { dg-error "THE_BRACKET_OPERATOR_IS_ONLY_FOR_VECTORS" }
}
