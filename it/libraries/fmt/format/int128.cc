// { dg-require-effective-target int128 }
#include <fmt/format.h>
#include <testsuite_hooks.h>

int main() {
  VERIFY(fmt::format("{}", __int128_t(1) << 64) == "18446744073709551616");
}
