#include <fmt/format.h>
#include <testsuite_hooks.h>

int main() {
  VERIFY(fmt::formatted_size("{:10}|", true) == 11);
}
