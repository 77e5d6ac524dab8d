#include <fmt/format.h>
#include <testsuite_hooks.h>

int main() {
  VERIFY(fmt::format("{x},{y}", fmt::arg("y", 2), fmt::arg("x", 1)) == "1,2");
}
