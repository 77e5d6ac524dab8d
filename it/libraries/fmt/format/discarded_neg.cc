// { dg-do compile }
#include <fmt/format.h>

void forget() {
  fmt::format("{}", 1);  // { dg-warning "ignoring return value" }
}
