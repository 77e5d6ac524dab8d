// Forward, bidirectional, random-access and contiguous iterators. Each layer adds the operations of
// one category, so an operation of a higher one does not compile.
#ifndef DGRUN_MULTI_PASS_ITERATORS_H
#define DGRUN_MULTI_PASS_ITERATORS_H

#include <dgrun/iterator_position.h>

namespace dgrun_detail {

template <typename Self, typename T>
class forward_operations : public iterator_position<T> {
 public:
  typedef typename without_const<T>::type value_type;
  typedef T* pointer;
  typedef T& reference;

  T& operator*() const { return *this->element(); }
  T* operator->() const { return this->element(); }

  Self& operator++() { return moved_by(1); }

  Self operator++(int) {
    const Self before = self();
    moved_by(1);
    return before;
  }

  friend bool operator==(const Self& a, const Self& b) { return between(a, b) == 0; }
  friend bool operator!=(const Self& a, const Self& b) { return between(a, b) != 0; }

 protected:
  const Self& self() const { return static_cast<const Self&>(*this); }

  Self& moved_by(std::ptrdiff_t distance) {
    this->move_by(distance);
    return static_cast<Self&>(*this);
  }

  static std::ptrdiff_t between(const forward_operations& from, const forward_operations& to) {
    return to.distance_from(from);
  }
};

template <typename Self, typename T>
class bidirectional_operations : public forward_operations<Self, T> {
 public:
  Self& operator--() { return this->moved_by(-1); }

  Self operator--(int) {
    const Self before = this->self();
    this->moved_by(-1);
    return before;
  }
};

template <typename Self, typename T>
class random_access_operations : public bidirectional_operations<Self, T> {
 public:
  Self& operator+=(std::ptrdiff_t distance) { return this->moved_by(distance); }
  Self& operator-=(std::ptrdiff_t distance) { return this->moved_by(-distance); }
  T& operator[](std::ptrdiff_t index) const { return *(this->self() + index); }

  Self operator+(std::ptrdiff_t distance) const { return Self(this->self()) += distance; }
  Self operator-(std::ptrdiff_t distance) const { return Self(this->self()) -= distance; }
  std::ptrdiff_t operator-(const Self& other) const { return this->distance_from(other); }

  friend Self operator+(std::ptrdiff_t distance, const Self& start) { return start + distance; }
  friend bool operator<(const Self& a, const Self& b) { return a - b < 0; }
  friend bool operator>(const Self& a, const Self& b) { return a - b > 0; }
  friend bool operator<=(const Self& a, const Self& b) { return a - b <= 0; }
  friend bool operator>=(const Self& a, const Self& b) { return a - b >= 0; }
};

}  // namespace dgrun_detail

namespace __gnu_test {

template <typename T>
struct forward_iterator_wrapper : dgrun_detail::forward_operations<forward_iterator_wrapper<T>, T> {
  typedef std::forward_iterator_tag iterator_category;

  forward_iterator_wrapper() {}
  forward_iterator_wrapper(T* at, dgrun_detail::referee<T>* range) { this->place(at, range); }
};

template <typename T>
struct bidirectional_iterator_wrapper
    : dgrun_detail::bidirectional_operations<bidirectional_iterator_wrapper<T>, T> {
  typedef std::bidirectional_iterator_tag iterator_category;

  bidirectional_iterator_wrapper() {}
  bidirectional_iterator_wrapper(T* at, dgrun_detail::referee<T>* range) { this->place(at, range); }
};

template <typename T>
struct random_access_iterator_wrapper
    : dgrun_detail::random_access_operations<random_access_iterator_wrapper<T>, T> {
  typedef std::random_access_iterator_tag iterator_category;

  random_access_iterator_wrapper() {}
  random_access_iterator_wrapper(T* at, dgrun_detail::referee<T>* range) { this->place(at, range); }
};

#if __cplusplus > 201703L
template <typename T>
struct contiguous_iterator_wrapper
    : dgrun_detail::random_access_operations<contiguous_iterator_wrapper<T>, T> {
  using iterator_category = std::random_access_iterator_tag;
  using iterator_concept = std::contiguous_iterator_tag;
  using element_type = T;

  contiguous_iterator_wrapper() {}
  contiguous_iterator_wrapper(T* at, dgrun_detail::referee<T>* range) { this->place(at, range); }

  // std::to_address calls this, and may be given the end.
  T* operator->() const { return this->ptr; }
};
#endif

}  // namespace __gnu_test

#endif
