// The one class that tests know as `counter`, through testsuite_hooks.h and through
// replacement_memory_operators.h.
#ifndef DGRUN_COUNTER_H
#define DGRUN_COUNTER_H

#include <dgrun/failure_points.h>

#include <new>

namespace dgrun_detail {

struct counter_state {
  long instances;
  bool new_is_replaced;
  bool leaks_tolerated;
};

}  // namespace dgrun_detail

namespace __gnu_test {

struct counter {
  counter() : _M_increments(0), _M_decrements(0) { dgrun_detail::add(state().instances, 1); }

  counter(const counter& other)
      : _M_increments(other._M_increments), _M_decrements(other._M_decrements) {
    dgrun_detail::add(state().instances, 1);
  }

  counter& operator=(const counter& other) {
    _M_increments = other._M_increments;
    _M_decrements = other._M_decrements;
    return *this;
  }

  ~counter() { dgrun_detail::subtract(state().instances, 1); }

  // The counters that are alive; in a program with the replaced operator new, its blocks instead.
  // A reset changes neither.
  static std::size_t count() {
    return static_cast<std::size_t>(dgrun_detail::load(
        state().new_is_replaced ? dgrun_detail::the<dgrun_detail::live_resources>().heap_blocks
                                : state().instances));
  }

  // Never destroyed, as operator delete may be called at any time.
  static counter& get() {
    static std::size_t storage[2];
    static counter* const totals = ::new (static_cast<void*>(storage)) counter(uncounted());
    return *totals;
  }

  static void reset() { get()._M_increments = get()._M_decrements = 0; }

  // Whether blocks left at exit fail the test, as they do at first.
  static void exceptions(bool leaks_fail) { state().leaks_tolerated = !leaks_fail; }

  // In get(): the calls of operator new, and of operator delete with a block, since the last reset.
  std::size_t _M_increments;
  std::size_t _M_decrements;

 private:
  struct uncounted {};

  explicit counter(uncounted) : _M_increments(0), _M_decrements(0) {}

  static dgrun_detail::counter_state& state() {
    return dgrun_detail::the<dgrun_detail::counter_state>();
  }
};

}  // namespace __gnu_test

#endif
