// Element types that count what a container or an algorithm does to them.
#ifndef DGRUN_TRACKED_VALUES_H
#define DGRUN_TRACKED_VALUES_H

#include <dgrun/failure_points.h>

namespace dgrun_detail {

// How often one kind of call was made, and which call is to throw.
struct tally {
  unsigned int calls;
  unsigned int doomed;

  // Each call is also a point at which the exception-safety checks can throw.
  void add_fallible(const char* what, bool must_throw) {
    if (add(calls, 1) == doomed || must_throw) DGRUN_THROW(__gnu_test::injected_failure(what));
    __gnu_test::failure_point(what);
  }
};

struct value_tallies {
  tally copies, assignments, destructions;
};

template <tally value_tallies::*Which>
struct tally_reader {
  static unsigned int count() { return load((the<value_tallies>().*Which).calls); }
  static void reset() { the<value_tallies>().*Which = tally(); }
};

template <tally value_tallies::*Which>
struct tally_trigger : tally_reader<Which> {
  // The call that brings count() to this number throws. It is counted.
  static void throw_on(unsigned int call) { (the<value_tallies>().*Which).doomed = call; }
};

}  // namespace dgrun_detail

namespace __gnu_test {

struct copy_constructor : dgrun_detail::tally_trigger<&dgrun_detail::value_tallies::copies> {};
struct assignment_operator
    : dgrun_detail::tally_trigger<&dgrun_detail::value_tallies::assignments> {};
struct destructor : dgrun_detail::tally_reader<&dgrun_detail::value_tallies::destructions> {};

// A value that reports to the three counts above. It has no move operations, so a move is a copy.
class copy_tracker {
 public:
  // Default-made values differ from each other, and from any value made with an id of 0 or more.
  copy_tracker()
      : number_(-dgrun_detail::add(dgrun_detail::the<defaults>().made, 1)), uncopyable_(false) {
    arrive();
  }

  // With true, every attempt to copy or assign from this value throws. It is counted.
  copy_tracker(int id, bool uncopyable = false) : number_(id), uncopyable_(uncopyable) { arrive(); }

  copy_tracker(const copy_tracker& other) : number_(other.number_), uncopyable_(false) {
    tallies().copies.add_fallible("copy constructor", other.uncopyable_);
    arrive();
  }

  copy_tracker& operator=(const copy_tracker& other) {
    tallies().assignments.add_fallible("assignment operator", other.uncopyable_);
    number_ = other.number_;
    return *this;
  }

  ~copy_tracker() {
    dgrun_detail::add(tallies().destructions.calls, 1);
    dgrun_detail::subtract(dgrun_detail::the<dgrun_detail::live_resources>().objects, 1);
  }

  int id() const { return number_; }

  // Zeroes the three counts and cancels any throw_on.
  static void reset() { tallies() = dgrun_detail::value_tallies(); }

 private:
  struct defaults {
    int made;
  };

  static dgrun_detail::value_tallies& tallies() {
    return dgrun_detail::the<dgrun_detail::value_tallies>();
  }

  static void arrive() {
    dgrun_detail::add(dgrun_detail::the<dgrun_detail::live_resources>().objects, 1);
  }

  int number_;
  bool uncopyable_;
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
