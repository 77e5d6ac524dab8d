#include <fmt/format.h>
#include <testsuite_hooks.h>

int main() {
  VERIFY(fmt::format("{:*^7}", "mid") == "**mid**");
  VERIFY(fmt::format("{:>{}}", 7, 3) == "  7");
}
