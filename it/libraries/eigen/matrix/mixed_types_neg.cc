// { dg-do compile }
#include <Eigen/Core>

using namespace Eigen;

void misuse(Vector2i& a, Vector2d& b) {
  a = b;  // { dg-error "YOU_MIXED_DIFFERENT_NUMERIC_TYPES" }
}
