// { dg-do compile }
#include <fmt/format.h>

auto address = fmt::ptr(1);  // { dg-error "static.assert" }
// { dg-error "invalid operands" "" { target clang } .-1 }
