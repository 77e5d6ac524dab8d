// Replaces the global operator new and operator delete with ones that count. A program that ends
// with blocks still allocated fails, unless it has called counter::exceptions(false).
//
//   __gnu_test::counter::reset();
//   std::vector<int> values(100);
//   VERIFY(__gnu_test::counter::get()._M_increments == 1);
#ifndef DGRUN_REPLACEMENT_MEMORY_OPERATORS_H
#define DGRUN_REPLACEMENT_MEMORY_OPERATORS_H

#include <dgrun/allocator_adaptor.h>
#include <dgrun/counter.h>

#include <new>
#include <stdexcept>

namespace dgrun_detail {

__attribute__((__constructor__(101))) static void announce_replacement() {
  the<counter_state>().new_is_replaced = true;
}

inline std::new_handler current_new_handler() {
#if __cplusplus >= 201103L
  return std::get_new_handler();
#else
  const std::new_handler handler = std::set_new_handler(0);
  std::set_new_handler(handler);
  return handler;
#endif
}

inline void* counted_new(std::size_t bytes, std::size_t alignment) {
  if (must_fail("operator new")) DGRUN_THROW(std::bad_alloc());
  if (alignment < 2 * sizeof(void*)) alignment = 2 * sizeof(void*);
  void* block = 0;
  while (::posix_memalign(&block, alignment, bytes == 0 ? 1 : bytes) != 0) {
    const std::new_handler handler = current_new_handler();
    if (!handler) DGRUN_THROW(std::bad_alloc());
    handler();
  }
  add(__gnu_test::counter::get()._M_increments, 1);
  add(the<live_resources>().heap_blocks, 1);
  return block;
}

inline void counted_delete(void* block) {
  if (!block) return;
  add(__gnu_test::counter::get()._M_decrements, 1);
  subtract(the<live_resources>().heap_blocks, 1);
  std::free(block);
}

// A destructor function runs after the destructors of all static objects, whatever their order.
__attribute__((__destructor__(101))) static void check_heap_at_exit() {
  const long blocks = load(the<live_resources>().heap_blocks);
  if (blocks != 0 && !the<counter_state>().leaks_tolerated)
    fail("operator new: %ld block(s) still allocated at exit", blocks);
}

// Allocates and releases through an allocator, and says what each step did to the counter.
template <typename Allocator>
__gnu_test::counter heap_calls_of(Allocator& allocator) {
  the<counter_state>().leaks_tolerated = true;  // a pool keeps its blocks
  const __gnu_test::counter& now = __gnu_test::counter::get();
  __gnu_test::counter calls;
  const std::size_t news = load(now._M_increments);
  const typename types_of<Allocator>::pointer block = allocator.allocate(10);
  // The compiler may drop a new and a delete whose block it sees nobody use.
  __asm__ __volatile__("" : : "r"(raw_address(block)) : "memory");
  calls._M_increments = load(now._M_increments) - news;
  const std::size_t deletes = load(now._M_decrements);
  allocator.deallocate(block, 10);
  __asm__ __volatile__("" : : : "memory");
  calls._M_decrements = load(now._M_decrements) - deletes;
  return calls;
}

}  // namespace dgrun_detail

namespace __gnu_test {

// Checks whether allocate calls the global operator new.
template <typename Allocator, bool UsesGlobalNew>
bool check_new(Allocator allocator = Allocator()) {
  const bool called = dgrun_detail::heap_calls_of(allocator)._M_increments != 0;
  dgrun_detail::require(called == UsesGlobalNew, "check_new",
                        called ? "allocate called operator new"
                               : "allocate did not call operator new");
  return true;
}

// Checks whether deallocate calls the global operator delete.
template <typename Allocator, bool UsesGlobalDelete>
bool check_delete(Allocator allocator = Allocator()) {
  const bool called = dgrun_detail::heap_calls_of(allocator)._M_decrements != 0;
  dgrun_detail::require(called == UsesGlobalDelete, "check_delete",
                        called ? "deallocate called operator delete"
                               : "deallocate did not call operator delete");
  return true;
}

}  // namespace __gnu_test

// A replacement may not be inline; weak lets several translation units hold it. The standard
// library's array and nothrow forms call these.
#if __cplusplus >= 201103L
__attribute__((__weak__)) void* operator new(std::size_t bytes) {
#else
__attribute__((__weak__)) void* operator new(std::size_t bytes) throw(std::bad_alloc) {
#endif
  return dgrun_detail::counted_new(bytes, 1);
}

__attribute__((__weak__)) void operator delete(void* block) DGRUN_NOEXCEPT {
  dgrun_detail::counted_delete(block);
}

#ifdef __cpp_sized_deallocation
__attribute__((__weak__)) void operator delete(void* block, std::size_t) noexcept {
  dgrun_detail::counted_delete(block);
}
#endif

#ifdef __cpp_aligned_new
__attribute__((__weak__)) void* operator new(std::size_t bytes, std::align_val_t alignment) {
  return dgrun_detail::counted_new(bytes, static_cast<std::size_t>(alignment));
}

__attribute__((__weak__)) void operator delete(void* block, std::align_val_t) noexcept {
  dgrun_detail::counted_delete(block);
}
#endif

#endif
