// { dg-output {^  12\|} }
#include <fmt/format.h>
#include <testsuite_hooks.h>

int main() {
  fmt::print("{:>4}|\n", 12);
}
