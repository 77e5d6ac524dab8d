// What all the iterator wrappers share: a pointer, and the bounds that it must keep within.
#ifndef DGRUN_ITERATOR_POSITION_H
#define DGRUN_ITERATOR_POSITION_H

#include <dgrun/support.h>

#include <iterator>

namespace __gnu_test {

// The elements that are left. A single-pass iterator moves `first` as it goes, and a test may move
// it back to start again.
template <typename T>
struct BoundsContainer {
  BoundsContainer(T* start, T* end) : first(start), last(end), written(0) {
    dgrun_detail::require(start <= end, "test iterator", "the range ends before it starts");
  }

  std::size_t size() const { return static_cast<std::size_t>(last - first); }

  T* first;
  T* last;
  T* written;  // the element last assigned, until the output iterator moves on
};

}  // namespace __gnu_test

namespace dgrun_detail {

inline void require_of_iterator(bool holds, const char* complaint) {
  require(holds, "test iterator", complaint);
}

template <typename T>
class iterator_position {
 public:
  typedef __gnu_test::BoundsContainer<T> ContainerType;
  typedef std::ptrdiff_t difference_type;

  T* ptr;
  ContainerType* SharedInfo;

 protected:
  iterator_position() : ptr(0), SharedInfo(0) {}

  iterator_position(T* element, ContainerType* bounds) : ptr(element), SharedInfo(bounds) {
    require_of_iterator(bounds && bounds->first <= element && element <= bounds->last,
                        "made outside its range");
  }

  T* element() const {
    require_of_iterator(SharedInfo != 0, "dereferenced while it belongs to no range");
    require_of_iterator(ptr < SharedInfo->last, "dereferenced at the end");
    return ptr;
  }

  void move_by(std::ptrdiff_t distance) {
    if (distance == 0) return;
    require_of_iterator(SharedInfo != 0, "moved while it belongs to no range");
    require_of_iterator(distance <= SharedInfo->last - ptr, "moved past the end");
    require_of_iterator(distance >= SharedInfo->first - ptr, "moved before the start");
    ptr += distance;
  }

  std::ptrdiff_t distance_from(const iterator_position& other) const {
    require_of_iterator(SharedInfo == other.SharedInfo, "compared with one of another range");
    return ptr - other.ptr;
  }

  T* single_pass_element() const {
    require_current();
    return element();
  }

  void single_pass_step() {
    require_current();
    move_by(1);
    SharedInfo->first = ptr;
  }

 private:
  void require_current() const {
    require_of_iterator(SharedInfo != 0, "used while it belongs to no range");
    require_of_iterator(ptr >= SharedInfo->first, "single-pass, but used after a copy moved on");
  }
};

}  // namespace dgrun_detail

#endif
