// What all the iterator wrappers share. An iterator is a pointer that asks its range's referee
// before each thing that it does.
#ifndef DGRUN_ITERATOR_POSITION_H
#define DGRUN_ITERATOR_POSITION_H

#include <dgrun/support.h>

#include <iterator>

namespace dgrun_detail {

inline void require_of_iterator(bool holds, const char* complaint) {
  require(holds, "test iterator", complaint);
}

// Holds every rule of one range, and ends the test when an iterator breaks one.
template <typename T>
class referee {
 public:
  referee(T* start, T* end) : first(start), last(end), filled_(0) {
    require_of_iterator(start <= end, "the range ends before it starts");
  }

  std::size_t size() const { return static_cast<std::size_t>(last - first); }

  T* allow_start(T* at) const {
    require_of_iterator(first <= at && at <= last, "made outside its range");
    return at;
  }

  T* allow_access(T* at) const {
    require_of_iterator(at < last, "dereferenced at the end");
    return at;
  }

  T* allow_move(T* from, std::ptrdiff_t distance) const {
    require_of_iterator(distance <= last - from, "moved past the end");
    require_of_iterator(distance >= first - from, "moved before the start");
    return from + distance;
  }

  T* allow_only_pass(T* at) const {
    require_of_iterator(at >= first, "single-pass, but used after a copy moved on");
    return at;
  }

  // The range loses the element, so any copy that still points at it is out of date.
  T* consume(T* at) { return first = allow_move(allow_only_pass(at), 1); }

  T& allow_write(T* at) {
    require_of_iterator(at != filled_, "assigned twice through one position");
    return *(filled_ = at);
  }

  // Once no iterator can write there, a rewound range may fill the element again.
  void forget_writes_except(T* still_writable) {
    if (filled_ != still_writable) filled_ = 0;
  }

  T* first;  // a test may set it back, to rewind a single-pass range
  T* last;

 private:
  T* filled_;
};

template <typename T>
class iterator_position {
 public:
  typedef std::ptrdiff_t difference_type;

  T* ptr;

 protected:
  iterator_position() : ptr(0), referee_(0) {}

  void place(T* element, referee<T>* range) {
    referee_ = range;
    ptr = rules().allow_start(element);
  }

  referee<T>& rules() const {
    require_of_iterator(referee_ != 0, "used while it belongs to no range");
    return *referee_;
  }

  T* element() const { return rules().allow_access(ptr); }
  T* single_pass_element() const { return rules().allow_access(rules().allow_only_pass(ptr)); }
  void single_pass_step() { ptr = rules().consume(ptr); }

  void move_by(std::ptrdiff_t distance) {
    if (distance != 0) ptr = rules().allow_move(ptr, distance);
  }

  std::ptrdiff_t distance_from(const iterator_position& other) const {
    require_of_iterator(referee_ == other.referee_, "compared with one of another range");
    return ptr - other.ptr;
  }

 private:
  referee<T>* referee_;
};

}  // namespace dgrun_detail

#endif
