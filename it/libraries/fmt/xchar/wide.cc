#include <fmt/format.h>
#include <testsuite_hooks.h>
#include <fmt/xchar.h>

int main() {
  VERIFY(fmt::format(L"{:>3}", 1) == L"  1");
}
