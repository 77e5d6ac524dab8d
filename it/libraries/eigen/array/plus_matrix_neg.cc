// { dg-do compile }
#include <Eigen/Core>

using namespace Eigen;

void misuse(Vector2i& v, Array2i& a) {
  v + a;  // { dg-error "no match for .operator|invalid operands" }
}
// { dg-prune-output "no type named .type. in .struct Eigen::internal::promote_scalar_arg" }
