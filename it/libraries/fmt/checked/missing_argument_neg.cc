// { dg-do compile }
// { dg-options "-std=c++20" }
#include <fmt/format.h>

auto text = fmt::format("{} {}", 1);  // { dg-error "on_error.* called in a constant expression" "" { target gcc } }
// { dg-error "not a constant expression" "" { target clang } .-1 }
// { dg-prune-output "call to non-.constexpr. function" }
