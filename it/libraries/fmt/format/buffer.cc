#include <fmt/format.h>
#include <testsuite_hooks.h>

int main() {
  fmt::memory_buffer out;
  for (int i = 0; i < 600; i++) fmt::format_to(std::back_inserter(out), "{}", i % 10);
  VERIFY(out.size() == 600 && out[599] == '9');
}
