#include <fmt/format.h>
#include <testsuite_hooks.h>
#include <fmt/printf.h>

int main() {
  VERIFY(fmt::sprintf("%2$s %1$03d", 7, "agent") == "agent 007");
}
