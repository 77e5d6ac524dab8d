#include <fmt/format.h>
#include <testsuite_hooks.h>

int main() {
  VERIFY(fmt::format("{1} {0} {1}", "a", "b") == "b a b");
  VERIFY(fmt::format("{{{}}}", 1) == "{1}");
}
