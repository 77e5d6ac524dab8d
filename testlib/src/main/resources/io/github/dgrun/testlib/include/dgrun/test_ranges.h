// C++20 ranges over the iterator wrappers. Their end is a sentinel of another type.
#ifndef DGRUN_TEST_RANGES_H
#define DGRUN_TEST_RANGES_H

#if __cplusplus > 201703L

#include <dgrun/multi_pass_iterators.h>
#include <dgrun/single_pass_iterators.h>

#include <concepts>

namespace dgrun_detail {

template <typename T, typename Iterator>
struct sentinel {
  friend bool operator==(const sentinel& last, const Iterator& at) { return last.end == at.ptr; }

  T* end;
};

template <typename T, typename Iterator>
struct sized_sentinel {
  friend bool operator==(const sized_sentinel& last, const Iterator& at) {
    return last.end == at.ptr;
  }

  friend std::ptrdiff_t operator-(const sized_sentinel& last, const Iterator& at) {
    return last.end - at.ptr;
  }

  friend std::ptrdiff_t operator-(const Iterator& at, const sized_sentinel& last) {
    return at.ptr - last.end;
  }

  T* end;
};

}  // namespace dgrun_detail

namespace __gnu_test {

// A range that is no view, is not borrowed and has no size(). Its sentinel can be subtracted only
// from a random-access iterator.
template <typename T, template <typename> class Wrapper>
struct test_range {
  test_range(T* first, T* last) : bounds(first, last) {}

  template <std::size_t N>
  explicit test_range(T (&array)[N]) : bounds(array, array + N) {}

  Wrapper<T> begin() & { return Wrapper<T>(bounds.first, &bounds); }

  auto end() & {
    if constexpr (std::random_access_iterator<Wrapper<T>>)
      return dgrun_detail::sized_sentinel<T, Wrapper<T>>{bounds.last};
    else
      return dgrun_detail::sentinel<T, Wrapper<T>>{bounds.last};
  }

  dgrun_detail::referee<T> bounds;
};

template <typename T, template <typename> class Wrapper>
struct test_sized_range : test_range<T, Wrapper> {
  using test_range<T, Wrapper>::test_range;

  std::size_t size() const noexcept { return this->bounds.size(); }
};

// A sized range whose sentinel can be subtracted from an iterator of any category.
template <typename T, template <typename> class Wrapper>
struct test_sized_range_sized_sent : test_sized_range<T, Wrapper> {
  using test_sized_range<T, Wrapper>::test_sized_range;

  dgrun_detail::sized_sentinel<T, Wrapper<T>> end() & { return {this->bounds.last}; }
};

#define DGRUN_RANGES_OF(category)                                                   \
  template <typename T>                                                             \
  using test_##category##_range = test_range<T, category##_iterator_wrapper>;       \
  template <typename T>                                                             \
  using test_##category##_sized_range = test_sized_range<T, category##_iterator_wrapper>
DGRUN_RANGES_OF(output);
DGRUN_RANGES_OF(input);
DGRUN_RANGES_OF(forward);
DGRUN_RANGES_OF(bidirectional);
DGRUN_RANGES_OF(random_access);
DGRUN_RANGES_OF(contiguous);
#undef DGRUN_RANGES_OF

// Whether this is a const object of a semiregular class, as std::ranges::begin and its kin must be.
template <typename T>
constexpr bool is_customization_point_object(T&) noexcept {
  return std::is_const_v<T> && std::is_class_v<T> && std::semiregular<std::remove_const_t<T>>;
}

}  // namespace __gnu_test

#endif
#endif
