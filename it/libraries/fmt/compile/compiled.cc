#include <fmt/format.h>
#include <testsuite_hooks.h>
#include <fmt/compile.h>

int main() {
  VERIFY(fmt::format(FMT_COMPILE("{}-{}"), 1, 'a') == "1-a");
}
