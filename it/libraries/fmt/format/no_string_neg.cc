// { dg-do compile }
#include <fmt/format.h>

auto text = fmt::format(42);  // { dg-error "no matching function|could not convert" }
