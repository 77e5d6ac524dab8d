#include <fmt/format.h>
#include <testsuite_hooks.h>
#include <fmt/chrono.h>

int main() {
  VERIFY(fmt::format("{:%M:%S}", std::chrono::seconds(125)) == "02:05");
}
