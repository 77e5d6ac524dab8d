// { dg-do compile }
#include <fmt/format.h>

enum class Colour { red };
auto text = fmt::format("{}", Colour::red);  // { dg-error "Cannot format an argument" }
