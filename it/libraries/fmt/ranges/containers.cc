#include <fmt/format.h>
#include <testsuite_hooks.h>
#include <fmt/ranges.h>
#include <map>
#include <vector>

int main() {
  VERIFY(fmt::format("{}", std::vector<int>{1, 2}) == "[1, 2]");
  VERIFY(fmt::format("{}", std::map<int, int>{{1, 2}}) == "{1: 2}");
}
