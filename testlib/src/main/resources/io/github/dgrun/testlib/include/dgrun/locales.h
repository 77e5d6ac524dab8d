// Running tests under another locale or environment.
#ifndef DGRUN_LOCALES_H
#define DGRUN_LOCALES_H

#include <dgrun/support.h>
#include <locale.h>

#include <cstring>
#include <ctime>
#include <ios>  // for std::locale: far lighter than <locale>, and every test pays for it
#include <string>

namespace dgrun_detail {

inline void require_locale(const char* name) {
  const locale_t found = ::newlocale(LC_ALL_MASK, name, locale_t());
  if (!found) unsupported("no locale named ", name);
  ::freelocale(found);
}

// The C and C++ global locales can differ, so each is put back by itself.
class global_locale_guard {
 public:
  global_locale_guard() : c_name_(::setlocale(LC_ALL, 0)) {}

  ~global_locale_guard() {
    std::locale::global(cxx_locale_);
    ::setlocale(LC_ALL, c_name_.c_str());
  }

 private:
  std::locale cxx_locale_;
  std::string c_name_;
};

class variable_guard {
 public:
  explicit variable_guard(const char* name)
      : name_(name), was_set_(std::getenv(name) != 0), value_(was_set_ ? std::getenv(name) : "") {}

  ~variable_guard() {
    if (was_set_)
      ::setenv(name_.c_str(), value_.c_str(), 1);
    else
      ::unsetenv(name_.c_str());
    ::tzset();
  }

 private:
  std::string name_;
  bool was_set_;
  std::string value_;
};

}  // namespace dgrun_detail

namespace __gnu_test {

// A list of test functions.
class func_callback {
  typedef void (*function)();

 public:

  void push_back(function test) { bytes_.append(reinterpret_cast<char*>(&test), sizeof test); }

  std::size_t size() const { return bytes_.size() / sizeof(function); }

  // Calls each function in order.
  void operator()() const {
    dgrun_detail::require(size() != 0, "func_callback", "there is no test to run");
    for (std::size_t i = 0; i != size(); ++i) {
      function test;
      std::memcpy(&test, bytes_.data() + i * sizeof test, sizeof test);
      test();
    }
  }

 private:
  std::string bytes_;  // spares every test the parsing of <vector>
};

// The locale of this name. Where the machine lacks it, the test ends as unsupported.
inline std::locale try_named_locale(const char* name) {
  dgrun_detail::require_locale(name);
  return std::locale(name);
}

// Runs the tests with the named locale as the global one, which they must leave as they found it.
inline void run_tests_wrapped_locale(const char* name, const func_callback& tests) {
  const dgrun_detail::global_locale_guard guard;
  std::locale::global(try_named_locale(name));
  const std::string before = ::setlocale(LC_ALL, 0);
  tests();
  const char* after = ::setlocale(LC_ALL, 0);
  if (before != after)
    dgrun_detail::fail("run_tests_wrapped_locale: the tests changed the locale from %s to %s",
                       before.c_str(), after);
}

// Runs the tests with an environment variable set. The value comes first.
inline void run_tests_wrapped_env(const char* value, const char* variable,
                                  const func_callback& tests) {
  if (std::strcmp(variable, "LANG") == 0 || std::strncmp(variable, "LC_", 3) == 0)
    dgrun_detail::require_locale(value);
  const dgrun_detail::global_locale_guard locale_guard;
  const dgrun_detail::variable_guard guard(variable);
  if (::setenv(variable, value, 1) != 0)
    dgrun_detail::fail("run_tests_wrapped_env: cannot set the variable \"%s\"", variable);
  ::tzset();
  tests();
}

// A std::tm from its nine standard fields, with any other field zero.
inline std::tm test_tm(int second, int minute, int hour, int day_of_month, int month, int year,
                       int day_of_week, int day_of_year, int is_dst) {
  std::tm result = std::tm();
  result.tm_sec = second;
  result.tm_min = minute;
  result.tm_hour = hour;
  result.tm_mday = day_of_month;
  result.tm_mon = month;
  result.tm_year = year;
  result.tm_wday = day_of_week;
  result.tm_yday = day_of_year;
  result.tm_isdst = is_dst;
  return result;
}

}  // namespace __gnu_test

#endif
