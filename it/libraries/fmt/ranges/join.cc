#include <fmt/format.h>
#include <testsuite_hooks.h>

int main() {
  int parts[] = {1, 2, 3};
  VERIFY(fmt::format("{:02}", fmt::join(parts, ":")) == "01:02:03");
}
