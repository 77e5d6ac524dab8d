// Allocators that give a container no more than the standard promises it.
#ifndef DGRUN_MINIMAL_ALLOCATORS_H
#define DGRUN_MINIMAL_ALLOCATORS_H

#include <dgrun/support.h>

#include <memory>

namespace __gnu_test {

// Only the members that C++11 requires: all else must come from std::allocator_traits.
template <typename T>
struct SimpleAllocator {
  typedef T value_type;

  DGRUN_CONSTEXPR SimpleAllocator() DGRUN_NOEXCEPT {}

  template <typename U>
  DGRUN_CONSTEXPR SimpleAllocator(const SimpleAllocator<U>&) DGRUN_NOEXCEPT {}

  T* allocate(std::size_t count) { return std::allocator<T>().allocate(count); }
  void deallocate(T* block, std::size_t count) { std::allocator<T>().deallocate(block, count); }
};

template <typename T, typename U>
DGRUN_CONSTEXPR bool operator==(const SimpleAllocator<T>&, const SimpleAllocator<U>&) {
  return true;
}

template <typename T, typename U>
DGRUN_CONSTEXPR bool operator!=(const SimpleAllocator<T>&, const SimpleAllocator<U>&) {
  return false;
}

// Converts from its rebound forms only explicitly.
template <typename T>
struct ExplicitConsAlloc : std::allocator<T> {
  template <typename U>
  struct rebind {
    typedef ExplicitConsAlloc<U> other;
  };

  ExplicitConsAlloc() DGRUN_NOEXCEPT {}

  template <typename U>
  explicit ExplicitConsAlloc(const ExplicitConsAlloc<U>&) DGRUN_NOEXCEPT {}
};

#if __cplusplus >= 201103L

// Its state is zero only if the container value-initialises it.
template <typename T>
struct default_init_allocator {
  typedef T value_type;

  default_init_allocator() = default;

  template <typename U>
  default_init_allocator(const default_init_allocator<U>& other) noexcept : state(other.state) {}

  T* allocate(std::size_t count) { return std::allocator<T>().allocate(count); }
  void deallocate(T* block, std::size_t count) { std::allocator<T>().deallocate(block, count); }

  int state;
};

template <typename T, typename U>
bool operator==(const default_init_allocator<T>& a, const default_init_allocator<U>& b) {
  return a.state == b.state;
}

template <typename T, typename U>
bool operator!=(const default_init_allocator<T>& a, const default_init_allocator<U>& b) {
  return a.state != b.state;
}

#endif

}  // namespace __gnu_test

#endif
