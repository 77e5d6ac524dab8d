// Replaces the global operator new with one that refuses large blocks, to drive an algorithm down
// the path that it takes when memory is short. A program has this or replacement_memory_operators.h.
//
//   __gnu_test::set_new_limit(0);
//   std::stable_sort(first, last);
#ifndef DGRUN_TESTSUITE_NEW_OPERATORS_H
#define DGRUN_TESTSUITE_NEW_OPERATORS_H

#include <dgrun/support.h>

#include <new>

namespace dgrun_detail {

struct block_ceiling {
  bool is_set;
  std::size_t bytes;
};

}  // namespace dgrun_detail

namespace __gnu_test {

// From now on, operator new fails for any one block of more than this size.
inline void set_new_limit(std::size_t bytes) {
  const dgrun_detail::block_ceiling ceiling = {true, bytes};
  dgrun_detail::the<dgrun_detail::block_ceiling>() = ceiling;
}

}  // namespace __gnu_test

// Weak, so that several translation units can hold them. The other forms call these.
#if __cplusplus >= 201103L
__attribute__((__weak__)) void* operator new(std::size_t bytes) {
#else
__attribute__((__weak__)) void* operator new(std::size_t bytes) throw(std::bad_alloc) {
#endif
  const dgrun_detail::block_ceiling& ceiling = dgrun_detail::the<dgrun_detail::block_ceiling>();
  void* block = ceiling.is_set && bytes > ceiling.bytes ? 0 : std::malloc(bytes == 0 ? 1 : bytes);
  if (!block) DGRUN_THROW(std::bad_alloc());
  return block;
}

__attribute__((__weak__)) void operator delete(void* block) DGRUN_NOEXCEPT { std::free(block); }

#ifdef __cpp_sized_deallocation
__attribute__((__weak__)) void operator delete(void* block, std::size_t) noexcept {
  std::free(block);
}
#endif

#endif
