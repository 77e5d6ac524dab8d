// { dg-do compile }
#include <Eigen/Core>

using namespace Eigen;

void misuse(Matrix2i& m) {
  m.invert();  // { dg-error "no member named .invert." }
}
