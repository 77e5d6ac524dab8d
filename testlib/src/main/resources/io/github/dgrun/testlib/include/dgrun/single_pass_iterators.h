// Input and output iterators. Once one has moved on, its copies may only be compared.
#ifndef DGRUN_SINGLE_PASS_ITERATORS_H
#define DGRUN_SINGLE_PASS_ITERATORS_H

#include <dgrun/iterator_position.h>

#if __cplusplus >= 201103L
#include <type_traits>
#include <utility>
#endif

namespace dgrun_detail {

// What a postfix increment returns: good for `*i++` and nothing else.
template <typename Reference>
struct stepped_over {
  Reference operator*() const { return element; }
  Reference element;
};

}  // namespace dgrun_detail

namespace __gnu_test {

template <typename T>
class input_iterator_wrapper : public dgrun_detail::iterator_position<T> {
 public:
  typedef std::input_iterator_tag iterator_category;
  typedef typename dgrun_detail::without_const<T>::type value_type;
  typedef T* pointer;
  typedef T& reference;

  // C++20 asks this of an iterator that serves as the end of a range.
  input_iterator_wrapper() {}

  input_iterator_wrapper(T* at, dgrun_detail::referee<T>* range) { this->place(at, range); }

  T& operator*() const { return *this->single_pass_element(); }
  T* operator->() const { return this->single_pass_element(); }

  input_iterator_wrapper& operator++() {
    this->single_pass_step();
    return *this;
  }

  dgrun_detail::stepped_over<const T&> operator++(int) {
    T* const before = this->ptr;
    this->single_pass_step();
    const dgrun_detail::stepped_over<const T&> result = {*before};
    return result;
  }

  bool operator==(const input_iterator_wrapper& other) const {
    return this->distance_from(other) == 0;
  }

  bool operator!=(const input_iterator_wrapper& other) const { return !(*this == other); }
};

#if __cplusplus >= 201103L
// An input iterator that can only be moved, as C++20 allows.
template <typename T>
class input_iterator_wrapper_nocopy : public input_iterator_wrapper<T> {
 public:
  using input_iterator_wrapper<T>::input_iterator_wrapper;

  input_iterator_wrapper_nocopy(input_iterator_wrapper_nocopy&&) = default;
  input_iterator_wrapper_nocopy& operator=(input_iterator_wrapper_nocopy&&) = default;

  input_iterator_wrapper_nocopy& operator++() {
    this->single_pass_step();
    return *this;
  }

  void operator++(int) { ++*this; }
};
#endif

// What an output iterator gives: it can be assigned once, and never read.
template <typename T>
class WritableObject {
 public:
  WritableObject(T* element, dgrun_detail::referee<T>& rules) : element_(element), rules_(&rules) {}

#if __cplusplus >= 201103L
  template <typename U, typename = typename std::enable_if<std::is_assignable<T&, U>::value>::type>
  void operator=(U&& value) const {
    rules_->allow_write(element_) = std::forward<U>(value);
  }
#else
  template <typename U>
  void operator=(const U& value) const {
    rules_->allow_write(element_) = value;
  }
#endif

 private:
  T* element_;
  dgrun_detail::referee<T>* rules_;
};

template <typename T>
class output_iterator_wrapper : public dgrun_detail::iterator_position<T> {
 public:
  typedef std::output_iterator_tag iterator_category;
  typedef void value_type;
  typedef void pointer;
  typedef void reference;

  output_iterator_wrapper(T* at, dgrun_detail::referee<T>* range) { this->place(at, range); }

  WritableObject<T> operator*() const {
    return WritableObject<T>(this->single_pass_element(), this->rules());
  }

  output_iterator_wrapper& operator++() {
    this->single_pass_step();
    this->rules().forget_writes_except(0);
    return *this;
  }

  dgrun_detail::stepped_over<WritableObject<T> > operator++(int) {
    T* const before = this->ptr;
    this->single_pass_step();
    this->rules().forget_writes_except(before);
    const dgrun_detail::stepped_over<WritableObject<T> > result = {
        WritableObject<T>(before, this->rules())};
    return result;
  }
};

}  // namespace __gnu_test

#endif
