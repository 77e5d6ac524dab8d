// Runs an operation again and again on a fresh subject, failing at each of its failure points in
// turn, and checks what each failure leaves behind.
//
//   typedef std::vector<copy_tracker, tracker_allocator<copy_tracker> > Vector;
//   Vector three() { return Vector(3, copy_tracker(7)); }
//   void append(Vector& values) { values.push_back(copy_tracker(8)); }
//   ...
//   check_strong_guarantee<Vector>(three, append);
//
// The points are the copies and assignments of a copy_tracker, the allocations of the tracking
// allocators and of the replaced operator new, and every call of failure_point.
#ifndef DGRUN_TESTSUITE_EXCEPTION_SAFETY_H
#define DGRUN_TESTSUITE_EXCEPTION_SAFETY_H

#include <dgrun/failure_points.h>

#ifndef DGRUN_HAS_EXCEPTIONS
#error "testsuite_exception_safety.h needs exceptions"
#endif

namespace dgrun_detail {

// One run of the operation, in which one point fails.
class trial {
 public:
  trial(const char* guarantee, std::size_t point)
      : guarantee_(guarantee), point_(point), name_(0), before_(the<live_resources>()) {}

  // Whether it threw. It may also recover from the failure, or end before the point.
  template <typename Operation, typename Subject>
  bool throws(Operation& operation, Subject& subject) {
    const failure_plan plan = {point_, 0, 0};
    the<failure_plan>() = plan;
    try {
      operation(subject);
    } catch (...) {
      disarm();
      if (!reached_point()) throw;  // not ours, so the test must hear of it
      return true;
    }
    disarm();
    return false;
  }

  bool reached_point() const { return name_ != 0; }

  void require(bool holds, const char* complaint) const {
    if (holds) return;
    if (!reached_point()) fail("%s guarantee broken with no failure: %s", guarantee_, complaint);
    fail("%s guarantee broken by a failure at point %lu (%s): %s", guarantee_,
         static_cast<unsigned long>(point_), name_, complaint);
  }

  void require_no_leak() const {
    const live_resources& now = the<live_resources>();
    require_none_left(now.objects - before_.objects, "tracked object(s)");
    require_none_left(now.allocator_bytes - before_.allocator_bytes, "byte(s) of an allocator");
    require_none_left(now.heap_blocks - before_.heap_blocks, "block(s) of operator new");
  }

 private:
  void disarm() {
    name_ = the<failure_plan>().failed_point;
    the<failure_plan>() = failure_plan();
  }

  void require_none_left(long left, const char* what) const {
    char complaint[100];
    ::snprintf(complaint, sizeof complaint, "%ld %s %s", left < 0 ? -left : left, what,
               left < 0 ? "released twice" : "leaked");
    require(left == 0, complaint);
  }

  const char* guarantee_;
  std::size_t point_;
  const char* name_;
  live_resources before_;
};

template <typename Invariant>
struct basic_guarantee {
  static const char* name() { return "basic"; }

  template <typename Subject, typename Make, typename Operation>
  void check(trial& run, Make& make, Operation& operation) {
    Subject subject(make());
    run.throws(operation, subject);
    run.require(holds(subject), "the invariant does not hold");
  }

  Invariant holds;
};

template <typename Equal>
struct strong_guarantee {
  static const char* name() { return "strong"; }

  template <typename Subject, typename Make, typename Operation>
  void check(trial& run, Make& make, Operation& operation) {
    Subject subject(make());
    Subject untouched(make());
    require(equal(subject, untouched), "check_strong_guarantee", "two fresh subjects differ");
    if (run.throws(operation, subject))
      run.require(equal(subject, untouched), "the subject changed");
  }

  Equal equal;
};

template <typename Subject, typename Make, typename Operation, typename Guarantee>
std::size_t fail_at_each_point(Make& make, Operation& operation, Guarantee guarantee) {
  {
    // What the code allocates once and keeps, such as a cache, is no leak.
    Subject warm_up(make());
    operation(warm_up);
  }
  for (std::size_t point = 1;; ++point) {
    trial run(Guarantee::name(), point);
    guarantee.template check<Subject>(run, make, operation);
    run.require_no_leak();
    if (run.reached_point()) continue;
    if (point == 1)
      fail("%s guarantee not checked: the operation passes no failure point", Guarantee::name());
    return point - 1;
  }
}

struct always_valid {
  template <typename Subject>
  bool operator()(const Subject&) const {
    return true;
  }
};

struct equal_by_operator {
  template <typename Subject>
  bool operator()(const Subject& a, const Subject& b) const {
    return a == b;
  }
};

}  // namespace dgrun_detail

namespace __gnu_test {

// After any failure of operation(subject), invariant(subject) holds, and destroying the subject
// leaves nothing tracked behind. make() returns a fresh subject. Returns the number of points.
template <typename Subject, typename Make, typename Operation, typename Invariant>
std::size_t check_basic_guarantee(Make make, Operation operation, Invariant invariant) {
  const dgrun_detail::basic_guarantee<Invariant> guarantee = {invariant};
  return dgrun_detail::fail_at_each_point<Subject>(make, operation, guarantee);
}

template <typename Subject, typename Make, typename Operation>
std::size_t check_basic_guarantee(Make make, Operation operation) {
  return __gnu_test::check_basic_guarantee<Subject>(make, operation, dgrun_detail::always_valid());
}

// After any failure that it throws, the subject equals a fresh one, and nothing leaks.
template <typename Subject, typename Make, typename Operation, typename Equal>
std::size_t check_strong_guarantee(Make make, Operation operation, Equal equal) {
  const dgrun_detail::strong_guarantee<Equal> guarantee = {equal};
  return dgrun_detail::fail_at_each_point<Subject>(make, operation, guarantee);
}

template <typename Subject, typename Make, typename Operation>
std::size_t check_strong_guarantee(Make make, Operation operation) {
  return __gnu_test::check_strong_guarantee<Subject>(make, operation,
                                                     dgrun_detail::equal_by_operator());
}

}  // namespace __gnu_test

#endif
