// VERIFY, and the utilities that any test may want: tracked values, locales, limits, FIFOs.
//
//   std::vector<__gnu_test::copy_tracker> values(3);
//   __gnu_test::copy_tracker::reset();
//   values.pop_back();
//   VERIFY(__gnu_test::destructor::count() == 1);
#ifndef DGRUN_TESTSUITE_HOOKS_H
#define DGRUN_TESTSUITE_HOOKS_H

#include <dgrun/counter.h>
#include <dgrun/locales.h>
#include <dgrun/pod_types.h>
#include <dgrun/support.h>
#include <dgrun/system.h>
#include <dgrun/tracked_values.h>

#include <stdexcept>

#define DGRUN_VERIFY_FAILED(source)                                                             \
  ::dgrun_detail::fail("%s:%d: VERIFY failed: %s\n  in %s", __FILE__, __LINE__, source, \
                       __PRETTY_FUNCTION__)

// Like assert, but NDEBUG does not turn it off. It may stand in a constexpr function.
// Passing an operand on would round away the excess precision that x87 code compares with.
#if __cplusplus >= 201402L && __FLT_EVAL_METHOD__ == 0 && !defined(DGRUN_PLAIN_VERIFY)
#include <dgrun/verify_values.h>
#define VERIFY(...) DGRUN_VERIFY_VALUES(#__VA_ARGS__, __VA_ARGS__)
#elif __cplusplus >= 201103L
#define VERIFY(...) ((__VA_ARGS__) ? void() : DGRUN_VERIFY_FAILED(#__VA_ARGS__))
#else
#define VERIFY(condition) ((condition) ? void() : DGRUN_VERIFY_FAILED(#condition))
#endif

// Checks how many object_counters are alive.
#define assert_count(expected) VERIFY(::__gnu_test::object_counter::alive() == (expected))

// The exception specification of a function that may throw, such as a replaced operator new.
#if __cplusplus >= 201103L
#define THROW(exception) noexcept(false)
#else
#define THROW(exception) throw(exception)
#endif

// The name of a locale: ISO_8859(1, en_US) is "en_US.ISO8859-1". glibc knows its ISO 8859-15
// locales only by the modifier @euro.
#ifdef __GLIBC__
#define ISO_8859(part, language) \
  ((part) == 15 ? #language ".ISO8859-15@euro" : #language ".ISO8859-" #part)
#else
#define ISO_8859(part, language) #language ".ISO8859-" #part
#endif

namespace __gnu_test {

// Runs a container's iterator through its conversion to const_iterator.
template <typename Container>
struct conversion {
  static typename Container::const_iterator iterator_to_const_iterator() {
    static Container container;
    const typename Container::const_iterator converted = container.begin();
    VERIFY(converted == container.end());
    return converted;
  }
};

}  // namespace __gnu_test

#endif
