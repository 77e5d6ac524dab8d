// { dg-do compile }
// { dg-options "-std=c++20" }
#include <fmt/format.h>

auto text(const char* pattern) {
  return fmt::format(pattern, 1);  // { dg-error "not a constant expression" }
}
