#include <fmt/format.h>
#include <testsuite_hooks.h>

int main() {
  VERIFY(fmt::format("{}", 0.1) == "0.1");
  VERIFY(fmt::format("{:.2f}", 2.675) == "2.67");
  VERIFY(fmt::format("{:e}", 1500.0) == "1.500000e+03");
}
