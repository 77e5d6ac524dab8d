// { dg-do compile }
#include <fmt/format.h>

auto text = fmt::format("{}", L'w');  // { dg-error "Mixing character types" }
