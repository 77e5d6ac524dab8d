// Iterators over an array that are held to one category. An operation outside the category does
// not compile; leaving the bounds, or a second pass over single-pass input, ends the test.
//
//   int values[] = {1, 2, 3};
//   __gnu_test::test_container<int, __gnu_test::input_iterator_wrapper> once(values);
//   VERIFY(std::find(once.begin(), once.end(), 2).ptr == values + 1);
#ifndef DGRUN_TESTSUITE_ITERATORS_H
#define DGRUN_TESTSUITE_ITERATORS_H

#include <dgrun/multi_pass_iterators.h>
#include <dgrun/single_pass_iterators.h>
#include <dgrun/test_ranges.h>
#include <testsuite_hooks.h>

namespace __gnu_test {

// Hands out Wrapper iterators over elements that it does not own. It must outlive them.
template <typename T, template <typename> class Wrapper>
struct test_container {
  test_container(T* first, T* last) : bounds(first, last) {}

  template <std::size_t N>
  explicit test_container(T (&array)[N]) : bounds(array, array + N) {}

  Wrapper<T> begin() { return it(bounds.first); }
  Wrapper<T> end() { return it(bounds.last); }

  // The iterator at an element, given by its address or its index.
  Wrapper<T> it(T* element) { return Wrapper<T>(element, &bounds); }
  Wrapper<T> it(int index) { return it(bounds.first + index); }

  std::size_t size() const { return bounds.size(); }

  dgrun_detail::referee<T> bounds;
};

#if __cplusplus >= 201103L
template <typename T>
using output_container = test_container<T, output_iterator_wrapper>;
template <typename T>
using input_container = test_container<T, input_iterator_wrapper>;
template <typename T>
using forward_container = test_container<T, forward_iterator_wrapper>;
template <typename T>
using bidirectional_container = test_container<T, bidirectional_iterator_wrapper>;
template <typename T>
using random_access_container = test_container<T, random_access_iterator_wrapper>;
#endif

}  // namespace __gnu_test

#endif
