// { dg-shouldfail "the exception is not caught" }
// { dg-output "invalid type specifier" }
#include <fmt/format.h>
#include <testsuite_hooks.h>

int main() {
  (void) fmt::format(fmt::runtime("{:d}"), "text");
}
