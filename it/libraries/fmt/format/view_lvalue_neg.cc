// { dg-do compile }
#include <fmt/format.h>

int parts[] = {1, 2};
auto joined = fmt::join(parts, ",");
auto text = fmt::format("{}", joined);  // { dg-error "passing views as lvalues" }
