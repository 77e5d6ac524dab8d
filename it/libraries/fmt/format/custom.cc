#include <fmt/format.h>
#include <testsuite_hooks.h>

struct Metres {
  double value;
};

template <>
struct fmt::formatter<Metres> : formatter<double> {
  auto format(Metres length, format_context& context) const {
    return fmt::format_to(formatter<double>::format(length.value, context), " m");
  }
};

int main() {
  VERIFY(fmt::format("{:.1f}", Metres{2}) == "2.0 m");
}
