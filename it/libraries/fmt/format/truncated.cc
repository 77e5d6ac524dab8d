#include <fmt/format.h>
#include <testsuite_hooks.h>

int main() {
  char text[4] = {};
  VERIFY(fmt::format_to_n(text, 3, "{}", 12345).size == 5);
  VERIFY(std::string(text) == "123");
}
