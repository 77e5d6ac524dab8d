// { dg-do compile }
#include <Eigen/Core>

using namespace Eigen;

void misuse(const Matrix2i& m) {
  m(0, 0) = 1;  // { dg-error "read-only|const value" }
}
