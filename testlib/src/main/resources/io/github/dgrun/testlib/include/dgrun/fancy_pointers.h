// Pointers of class type, and an allocator that hands them out. C++11 and later.
#ifndef DGRUN_FANCY_POINTERS_H
#define DGRUN_FANCY_POINTERS_H

#if __cplusplus >= 201103L

#include <cstddef>
#include <iterator>
#include <memory>
#include <type_traits>

namespace dgrun_detail {

// A pointer to void has no arithmetic and cannot be followed.
template <typename Derived, typename T, bool = std::is_void<T>::value>
struct pointer_operations {
  T* value;
};

template <typename Derived, typename T>
struct pointer_operations<Derived, T, false> {
  typedef typename std::remove_cv<T>::type value_type;
  typedef std::random_access_iterator_tag iterator_category;
  typedef Derived pointer;
  typedef T& reference;

  static Derived pointer_to(T& object) { return Derived(std::addressof(object)); }

  T& operator*() const { return *value; }
  T& operator[](std::ptrdiff_t index) const { return value[index]; }

  Derived& operator+=(std::ptrdiff_t distance) {
    value += distance;
    return static_cast<Derived&>(*this);
  }

  Derived& operator-=(std::ptrdiff_t distance) { return *this += -distance; }
  Derived& operator++() { return *this += 1; }
  Derived& operator--() { return *this -= 1; }
  Derived operator++(int) { return Derived(value++); }
  Derived operator--(int) { return Derived(value--); }

  friend Derived operator+(Derived start, std::ptrdiff_t distance) { return start += distance; }
  friend Derived operator+(std::ptrdiff_t distance, Derived start) { return start += distance; }
  friend Derived operator-(Derived start, std::ptrdiff_t distance) { return start -= distance; }

  T* value;
};

template <typename From, typename To>
using if_converts = typename std::enable_if<std::is_convertible<From*, To*>::value, int>::type;

template <typename From, typename To>
using if_only_casts =
    typename std::enable_if<!std::is_convertible<From*, To*>::value,
                            decltype(static_cast<To*>(std::declval<From*>()), 0L)>::type;

}  // namespace dgrun_detail

namespace __gnu_test {

// All of a fancy pointer, for a test to derive from and spoil as it likes:
//
//   template <typename T> struct Pointer : PointerBase<Pointer<T>, T> {
//     using PointerBase<Pointer<T>, T>::PointerBase;
//   };
//
// The raw pointer is the member `value`.
template <typename Derived, typename T>
struct PointerBase : dgrun_detail::pointer_operations<Derived, T> {
  typedef T element_type;
  typedef std::ptrdiff_t difference_type;

  PointerBase() noexcept { this->value = nullptr; }
  PointerBase(std::nullptr_t) noexcept { this->value = nullptr; }

  // A template, so that a literal 0 means nullptr without ambiguity.
  template <typename U, dgrun_detail::if_converts<U, T> = 0>
  explicit PointerBase(U* raw) noexcept {
    this->value = raw;
  }

  template <typename D, typename U, dgrun_detail::if_converts<U, T> = 0>
  PointerBase(const PointerBase<D, U>& other) noexcept {
    this->value = other.value;
  }

  template <typename D, typename U, dgrun_detail::if_only_casts<U, T> = 0>
  explicit PointerBase(const PointerBase<D, U>& other) noexcept {
    this->value = static_cast<T*>(other.value);
  }

  T* operator->() const noexcept { return this->value; }
  explicit operator bool() const noexcept { return this->value != nullptr; }

  friend bool operator==(const PointerBase& a, std::nullptr_t) noexcept { return !a; }
  friend bool operator==(std::nullptr_t, const PointerBase& a) noexcept { return !a; }
  friend bool operator!=(const PointerBase& a, std::nullptr_t) noexcept { return bool(a); }
  friend bool operator!=(std::nullptr_t, const PointerBase& a) noexcept { return bool(a); }
};

#define DGRUN_POINTER_OPERATOR(Result, op)                                               \
  template <typename D, typename T, typename E, typename U>                              \
  Result operator op(const PointerBase<D, T>& a, const PointerBase<E, U>& b) noexcept { \
    return a.value op b.value;                                                           \
  }
DGRUN_POINTER_OPERATOR(bool, ==)
DGRUN_POINTER_OPERATOR(bool, !=)
DGRUN_POINTER_OPERATOR(bool, <)
DGRUN_POINTER_OPERATOR(bool, <=)
DGRUN_POINTER_OPERATOR(bool, >)
DGRUN_POINTER_OPERATOR(bool, >=)
DGRUN_POINTER_OPERATOR(std::ptrdiff_t, -)
#undef DGRUN_POINTER_OPERATOR

}  // namespace __gnu_test

namespace dgrun_detail {

template <typename T>
struct fancy_pointer : __gnu_test::PointerBase<fancy_pointer<T>, T> {
  using __gnu_test::PointerBase<fancy_pointer<T>, T>::PointerBase;
};

}  // namespace dgrun_detail

namespace __gnu_test {

// An allocator whose pointer type is a class.
template <typename T>
struct CustomPointerAlloc {
  typedef T value_type;
  typedef dgrun_detail::fancy_pointer<T> pointer;
  typedef dgrun_detail::fancy_pointer<const T> const_pointer;
  typedef dgrun_detail::fancy_pointer<void> void_pointer;
  typedef dgrun_detail::fancy_pointer<const void> const_void_pointer;

  CustomPointerAlloc() = default;

  template <typename U>
  CustomPointerAlloc(const CustomPointerAlloc<U>&) noexcept {}

  pointer allocate(std::size_t count, const_void_pointer = nullptr) {
    return pointer(std::allocator<T>().allocate(count));
  }

  void deallocate(pointer block, std::size_t count) {
    std::allocator<T>().deallocate(block.value, count);
  }
};

template <typename T, typename U>
bool operator==(const CustomPointerAlloc<T>&, const CustomPointerAlloc<U>&) noexcept {
  return true;
}

template <typename T, typename U>
bool operator!=(const CustomPointerAlloc<T>&, const CustomPointerAlloc<U>&) noexcept {
  return false;
}

}  // namespace __gnu_test

#endif
#endif
