// Element types that count what a container or an algorithm does to them.
#ifndef DGRUN_TRACKED_VALUES_H
#define DGRUN_TRACKED_VALUES_H

#include <dgrun/failure_points.h>

namespace dgrun_detail {

template <typename Operation>
class call_count {
 public:
  static unsigned int count() { return load(the<state>().calls); }
  static void reset() { the<state>() = state(); }

 protected:
  struct state {
    unsigned int calls;
    unsigned int throwing_call;
  };
};

template <typename Operation>
class throwing_call_count : public call_count<Operation> {
  typedef typename call_count<Operation>::state state;

 public:
  // The call that brings count() to this number throws. It is counted.
  static void throw_on(unsigned int call) { the<state>().throwing_call = call; }

  static void mark_call() {
    if (add(the<state>().calls, 1) == the<state>().throwing_call)
      DGRUN_THROW(__gnu_test::injected_failure(Operation::name()));
    __gnu_test::failure_point(Operation::name());
  }
};

}  // namespace dgrun_detail

namespace __gnu_test {

struct copy_constructor : dgrun_detail::throwing_call_count<copy_constructor> {
  static const char* name() { return "copy constructor"; }
};

struct assignment_operator : dgrun_detail::throwing_call_count<assignment_operator> {
  static const char* name() { return "assignment operator"; }
};

struct destructor : dgrun_detail::call_count<destructor> {
  static void mark_call() { dgrun_detail::add(dgrun_detail::the<state>().calls, 1); }
};

// A value that reports to the three counts above. It has no move operations, so a move is a copy.
class copy_tracker {
 public:
  // Default-made values differ from each other, and from any value made with an id of 0 or more.
  copy_tracker() : id_(-dgrun_detail::add(dgrun_detail::the<defaults>().made, 1)) { arrive(); }

  copy_tracker(int id) : id_(id) { arrive(); }

  copy_tracker(const copy_tracker& other) : id_(other.id_) {
    copy_constructor::mark_call();
    arrive();
  }

  copy_tracker& operator=(const copy_tracker& other) {
    assignment_operator::mark_call();
    id_ = other.id_;
    return *this;
  }

  ~copy_tracker() {
    destructor::mark_call();
    dgrun_detail::subtract(dgrun_detail::the<dgrun_detail::live_resources>().objects, 1);
  }

  int id() const { return id_; }

  // Zeroes the three counts and cancels any throw_on.
  static void reset() {
    copy_constructor::reset();
    assignment_operator::reset();
    destructor::reset();
  }

 private:
  struct defaults {
    int made;
  };

  static void arrive() {
    dgrun_detail::add(dgrun_detail::the<dgrun_detail::live_resources>().objects, 1);
  }

  int id_;
};

inline bool operator==(const copy_tracker& a, const copy_tracker& b) { return a.id() == b.id(); }
inline bool operator!=(const copy_tracker& a, const copy_tracker& b) { return a.id() != b.id(); }
inline bool operator<(const copy_tracker& a, const copy_tracker& b) { return a.id() < b.id(); }

// A value that knows how many of its kind are alive.
class object_counter {
 public:
  object_counter() { arrive(); }
  object_counter(const object_counter&) { arrive(); }
  object_counter& operator=(const object_counter&) { return *this; }

  ~object_counter() {
    dgrun_detail::subtract(dgrun_detail::the<population>().alive, 1);
    dgrun_detail::subtract(dgrun_detail::the<dgrun_detail::live_resources>().objects, 1);
  }

  // Below zero when an object was destroyed twice.
  static long alive() { return dgrun_detail::load(dgrun_detail::the<population>().alive); }

 private:
  struct population {
    long alive;
  };

  static void arrive() {
    dgrun_detail::add(dgrun_detail::the<population>().alive, 1);
    dgrun_detail::add(dgrun_detail::the<dgrun_detail::live_resources>().objects, 1);
  }
};

}  // namespace __gnu_test

#endif
