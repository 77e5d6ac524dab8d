// The link between the tracking utilities and the exception-safety driver: the places that can be
// made to fail, and the resources that can leak.
#ifndef DGRUN_FAILURE_POINTS_H
#define DGRUN_FAILURE_POINTS_H

#include <dgrun/support.h>

#include <exception>

namespace __gnu_test {

// What a tracked value, or a failure_point, throws when it has been told to.
class injected_failure : public std::exception {
 public:
  explicit injected_failure(const char* point) : point_(point) {}
  virtual const char* what() const DGRUN_NOEXCEPT { return point_; }

 private:
  const char* point_;
};

}  // namespace __gnu_test

namespace dgrun_detail {

// Unlike the public counts, these are never reset.
struct live_resources {
  long objects;
  long allocator_bytes;
  long heap_blocks;
};

struct failure_plan {
  std::size_t fail_at;  // counted from 1; while it is 0, points are not even counted
  std::size_t passed;
  const char* failed_point;
};

inline bool must_fail(const char* point) {
  failure_plan& plan = the<failure_plan>();
  const std::size_t fail_at = load(plan.fail_at);
  if (fail_at == 0 || add(plan.passed, 1) != fail_at) return false;
  plan.failed_point = point;
  return true;
}

}  // namespace dgrun_detail

namespace __gnu_test {

// Marks a place in a test's own type that the exception-safety driver may make throw.
// The name must outlive the check, as a string literal does.
inline void failure_point(const char* name) {
  if (dgrun_detail::must_fail(name)) DGRUN_THROW(injected_failure(name));
}

}  // namespace __gnu_test

#endif
