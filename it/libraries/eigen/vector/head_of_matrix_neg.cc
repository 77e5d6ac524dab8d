// { dg-do compile }
#include <Eigen/Core>

using namespace Eigen;

void misuse(Matrix2i& m) {
  m.head(1);  // { dg-error "YOU_TRIED_CALLING_A_VECTOR_METHOD_ON_A_MATRIX" }
}
