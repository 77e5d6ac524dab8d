#include <fmt/format.h>
#include <testsuite_hooks.h>

int main() {
  VERIFY(fmt::format("{0:#x} {0:o} {0:b}", 10) == "0xa 12 1010");
  VERIFY(fmt::format("{:+05}", 42) == "+0042");
}
