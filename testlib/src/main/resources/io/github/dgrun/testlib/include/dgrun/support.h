// What every header stands on: language-level macros, and the two ways in which a test ends early.
// Nothing under dgrun/ is to be included by a test, and nothing in dgrun_detail is public.
#ifndef DGRUN_SUPPORT_H
#define DGRUN_SUPPORT_H

#include <cstdarg>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <cwchar>

#if __cplusplus >= 201103L
#define DGRUN_NOEXCEPT noexcept
#define DGRUN_CONSTEXPR constexpr
#else
#define DGRUN_NOEXCEPT throw()
#define DGRUN_CONSTEXPR
#endif

#if defined(__cpp_exceptions) || defined(__EXCEPTIONS)
#define DGRUN_HAS_EXCEPTIONS 1
#define DGRUN_THROW(exception) throw exception
#else
#define DGRUN_THROW(exception) ::dgrun_detail::fail("cannot throw %s: no exceptions", #exception)
#endif

namespace dgrun_detail {

// A stream that a test has made wide refuses narrow output.
inline void print(std::FILE* stream, const char* text) {
  if (std::fwide(stream, 0) > 0)
    std::fwprintf(stream, L"%s", text);
  else
    std::fputs(text, stream);
  std::fflush(stream);
}

// One zero-initialised State for the whole program, ready before any constructor runs.
template <typename State>
inline State& the() {
  static State state;
  return state;
}

// The steps that a check has taken so far, for a failure that cuts it short.
struct failure_context {
  const char* text;
};

// Aborts, because the code under test could swallow an exception. Never uses the heap, which may
// be what is broken.
__attribute__((__noreturn__, __format__(__printf__, 1, 2))) inline void fail(const char* format,
                                                                             ...) {
  char message[8192];
  va_list arguments;
  va_start(arguments, format);
  ::vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
  std::fflush(stdout);
  print(stderr, message);
  if (const char* steps = the<failure_context>().text) {
    print(stderr, "\nafter these steps:");
    print(stderr, steps);
  }
  print(stderr, "\n");
  std::abort();
}

inline void require(bool holds, const char* who, const char* complaint) {
  if (!holds) fail("%s: %s", who, complaint);
}

// The runner takes this line, with status 77, as UNSUPPORTED. The first newline ends any line that
// the test left open, and _Exit keeps checks that run at exit from changing the status.
__attribute__((__noreturn__)) inline void unsupported(const char* reason, const char* detail) {
  print(stdout, "\ndgrun-unsupported: ");
  print(stdout, reason);
  print(stdout, detail);
  print(stdout, "\n");
  ::_Exit(77);
}

// Counters are shared by threads, and <atomic> is not in C++98.
template <typename Number>
inline Number add(Number& counter, std::size_t amount) {
  return __atomic_add_fetch(&counter, static_cast<Number>(amount), __ATOMIC_RELAXED);
}

template <typename Number>
inline void subtract(Number& counter, std::size_t amount) {
  __atomic_sub_fetch(&counter, static_cast<Number>(amount), __ATOMIC_RELAXED);
}

template <typename Number>
inline Number load(const Number& counter) {
  return __atomic_load_n(&counter, __ATOMIC_RELAXED);
}

template <typename T>
struct without_const {
  typedef T type;
};

template <typename T>
struct without_const<const T> {
  typedef T type;
};

}  // namespace dgrun_detail

#endif
