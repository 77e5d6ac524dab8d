// { dg-do compile }
#include <fmt/format.h>

int value;
auto text = fmt::format("{}", &value);  // { dg-error "non-void pointers is disallowed" }
