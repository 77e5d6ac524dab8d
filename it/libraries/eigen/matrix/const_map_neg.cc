// { dg-do compile }
#include <Eigen/Core>

using namespace Eigen;

void misuse(const int* data) {
  Map<Vector2i> view(data);  // { dg-error "invalid conversion|no matching constructor" }
}
