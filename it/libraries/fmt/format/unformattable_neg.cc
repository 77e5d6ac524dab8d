// { dg-do compile }
#include <fmt/format.h>

struct Opaque {};
auto text = fmt::format("{}", Opaque());  // { dg-error "Cannot format an argument" }
