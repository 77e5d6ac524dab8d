// The element for the container checks. C++14 and later.
#ifndef DGRUN_CONTRACT_VALUE_H
#define DGRUN_CONTRACT_VALUE_H

#include <dgrun/failure_points.h>

#include <functional>

namespace dgrun_detail {

// Noted, not thrown, as it may be found in a destructor.
struct value_misuse {
  const char* complaint;
};

}  // namespace dgrun_detail

namespace __gnu_test {

// An int whose constructions, assignments, comparisons and hashes are all failure points, and that
// notices being used while it is not alive. It has no move operations, so a move can throw too.
class fallible_value {
 public:
  fallible_value() : fallible_value(0) {}

  fallible_value(int number) : number_(number) { begin_life("constructor"); }

  fallible_value(const fallible_value& other) : number_(other.id()) {
    begin_life("copy constructor");
  }

  fallible_value& operator=(const fallible_value& other) {
    require_alive("an element was assigned to while it was not alive");
    failure_point("assignment operator");
    number_ = other.id();
    return *this;
  }

  ~fallible_value() {
    require_alive("an element was destroyed while it was not alive");
    self_ = nullptr;
    dgrun_detail::subtract(dgrun_detail::the<dgrun_detail::live_resources>().objects, 1);
  }

  // Reading it is no failure point.
  int id() const {
    require_alive("an element was read while it was not alive");
    return number_;
  }

  friend bool operator==(const fallible_value& a, const fallible_value& b) {
    failure_point("operator==");
    return a.id() == b.id();
  }

  friend bool operator<(const fallible_value& a, const fallible_value& b) {
    failure_point("operator<");
    return a.id() < b.id();
  }

  friend bool operator!=(const fallible_value& a, const fallible_value& b) { return !(a == b); }
  friend bool operator>(const fallible_value& a, const fallible_value& b) { return b < a; }

 protected:
  struct moving {};

  fallible_value(moving, fallible_value& other) noexcept : number_(other.give_up()) { begin_life(); }

  void move_from(fallible_value& other) noexcept {
    require_alive("an element was assigned to while it was not alive");
    number_ = other.give_up();
  }

 private:
  // No sequence makes this number, so a value that was moved from shows in the contents.
  int give_up() {
    const int number = id();
    number_ = 999;
    return number;
  }

  void begin_life(const char* point) {
    failure_point(point);
    begin_life();
  }

  void begin_life() {
    self_ = this;
    dgrun_detail::add(dgrun_detail::the<dgrun_detail::live_resources>().objects, 1);
  }

  void require_alive(const char* complaint) const {
    if (self_ != this) dgrun_detail::the<dgrun_detail::value_misuse>().complaint = complaint;
  }

  int number_;
  const fallible_value* volatile self_;  // volatile, or the destructor's store is dropped
};

// The same, but it moves without throwing, as many containers demand.
class movable_value : public fallible_value {
 public:
  using fallible_value::fallible_value;
  movable_value() = default;
  movable_value(const movable_value&) = default;
  movable_value(movable_value&& other) noexcept : fallible_value(moving(), other) {}
  movable_value& operator=(const movable_value&) = default;
  movable_value& operator=(movable_value&& other) noexcept { return move_from(other), *this; }
};

// Compares with those values but does not convert to them, so only a heterogeneous lookup takes it.
struct lookup_key {
  int id() const { return number; }

  friend bool operator==(const lookup_key& a, const fallible_value& b) { return a.number == b.id(); }
  friend bool operator==(const fallible_value& a, const lookup_key& b) { return b == a; }
  friend bool operator<(const lookup_key& a, const fallible_value& b) { return a.number < b.id(); }
  friend bool operator<(const fallible_value& a, const lookup_key& b) { return a.id() < b.number; }
  friend bool operator>(const lookup_key& a, const fallible_value& b) { return b < a; }
  friend bool operator>(const fallible_value& a, const lookup_key& b) { return b < a; }

  int number;
};

// Neighbours collide, so that a table must compare them.
struct transparent_hash {
  using is_transparent = void;

  std::size_t operator()(const fallible_value& value) const { return (*this)(lookup_key{value.id()}); }
  std::size_t operator()(const lookup_key& key) const {
    failure_point("hash");
    return static_cast<std::size_t>(key.number / 2);
  }
};

}  // namespace __gnu_test

namespace std {

template <>
struct hash<__gnu_test::fallible_value> {
  size_t operator()(const __gnu_test::fallible_value& value) const {
    return __gnu_test::transparent_hash()(value);
  }
};

template <>
struct hash<__gnu_test::movable_value> : hash<__gnu_test::fallible_value> {};

}  // namespace std

#endif
