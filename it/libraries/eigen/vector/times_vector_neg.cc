// { dg-do compile }
#include <Eigen/Core>

using namespace Eigen;

void misuse(Vector3i& v) {
  v * v;  // { dg-error "INVALID_VECTOR_VECTOR_PRODUCT" }
}
