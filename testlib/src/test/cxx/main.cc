// Lists the cases, or runs the one named. It includes every header, as all_cases.cc does, so
// anything that a header defines twice fails the link.
#include "all_headers.h"
#include "cases.h"

static const test_case* cases;

test_case::test_case(const char* case_name, const char* case_ending, const char* case_message,
                     void (*case_body)())
    : name(case_name), ending(case_ending), message(case_message), body(case_body), next(cases) {
  cases = this;
}

void copy_in_another_unit() {
  const __gnu_test::copy_tracker original(1);
  const __gnu_test::copy_tracker copy(original);
}

int main(int count, char** arguments) {
  __gnu_test::counter::exceptions(false);  // locales keep what they allocate
  const struct rlimit no_core_files = {0, 0};
  setrlimit(RLIMIT_CORE, &no_core_files);
  for (const test_case* each = cases; each; each = each->next) {
    if (count == 1) {
      std::printf("%s\t%s\t%s\n", each->name, each->ending, each->message);
    } else if (std::strcmp(arguments[1], each->name) == 0) {
      each->body();
      return 0;
    }
  }
  return count == 1 ? 0 : 2;
}
