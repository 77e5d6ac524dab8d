// { dg-do compile }
// { dg-options "-std=c++20" }
#include <fmt/format.h>

auto text = fmt::format("{:d}", "text");  // { dg-error "non-.constexpr. function|not a constant expression" }
