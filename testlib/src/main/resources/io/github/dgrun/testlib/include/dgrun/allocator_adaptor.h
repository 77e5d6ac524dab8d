// The part of an allocator that only passes calls on to another, the same from C++98 to C++20.
#ifndef DGRUN_ALLOCATOR_ADAPTOR_H
#define DGRUN_ALLOCATOR_ADAPTOR_H

#include <dgrun/failure_points.h>

#include <memory>
#include <new>
#include <utility>

namespace dgrun_detail {

#if __cplusplus >= 201103L

template <typename Allocator, typename U>
struct rebound {
  typedef typename std::allocator_traits<Allocator>::template rebind_alloc<U> type;
};

template <typename Allocator>
struct types_of : std::allocator_traits<Allocator> {};

template <typename Allocator>
typename types_of<Allocator>::size_type max_size_of(const Allocator& allocator) {
  return std::allocator_traits<Allocator>::max_size(allocator);
}

#else

template <typename Allocator, typename U>
struct rebound {
  typedef typename Allocator::template rebind<U>::other type;
};

template <typename Allocator>
struct types_of : Allocator {};

template <typename Allocator>
typename Allocator::size_type max_size_of(const Allocator& allocator) {
  return allocator.max_size();
}

#endif

template <typename T>
struct reference_to {
  typedef T& type;
};

template <>
struct reference_to<void> {
  typedef void type;
};

template <>
struct reference_to<const void> {
  typedef void type;
};

template <typename T>
const void* raw_address(T* pointer) {
  return pointer;
}

template <typename FancyPointer>
const void* raw_address(const FancyPointer& pointer) {
  return raw_address(pointer.operator->());
}

// Inner is no base class, so that none of its traits are inherited.
template <typename T, typename Inner>
class allocator_adaptor {
 public:
  typedef T value_type;
  typedef typename types_of<Inner>::pointer pointer;
  typedef typename types_of<Inner>::const_pointer const_pointer;
  typedef typename types_of<Inner>::size_type size_type;
  typedef typename types_of<Inner>::difference_type difference_type;
  typedef typename reference_to<T>::type reference;
  typedef typename reference_to<const T>::type const_reference;

  size_type max_size() const DGRUN_NOEXCEPT { return dgrun_detail::max_size_of(inner()); }

  const Inner& inner() const DGRUN_NOEXCEPT { return inner_; }

#if __cplusplus >= 201103L
  typedef typename types_of<Inner>::void_pointer void_pointer;
  typedef typename types_of<Inner>::const_void_pointer const_void_pointer;

  template <typename U, typename... Arguments>
  void construct(U* place, Arguments&&... arguments) {
    types_of<Inner>::construct(inner_, place, std::forward<Arguments>(arguments)...);
  }

  template <typename U>
  void destroy(U* object) {
    types_of<Inner>::destroy(inner_, object);
  }
#else
  template <typename U>
  void construct(pointer place, const U& value) {
    inner_.construct(place, value);
  }

  void destroy(pointer object) { inner_.destroy(object); }
#endif

 protected:
  allocator_adaptor() : inner_() {}
  explicit allocator_adaptor(const Inner& original) : inner_(original) {}

  pointer obtain(size_type count, const char* point) {
    if (must_fail(point)) DGRUN_THROW(std::bad_alloc());
    const pointer block = inner_.allocate(count);
    add(the<live_resources>().allocator_bytes, count * sizeof(T));
    return block;
  }

  void give_back(pointer block, size_type count) {
    subtract(the<live_resources>().allocator_bytes, count * sizeof(T));
    inner_.deallocate(block, count);
  }

 private:
  Inner inner_;
};

}  // namespace dgrun_detail

#endif
