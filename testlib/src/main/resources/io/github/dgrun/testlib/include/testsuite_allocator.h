// Allocators for testing containers, and checks for testing allocators.
//
//   {
//     std::list<int, __gnu_test::tracker_allocator<int> > values(3);
//   }
//   VERIFY(__gnu_test::check_construct_destroy("list of three", 3, 3));
#ifndef DGRUN_TESTSUITE_ALLOCATOR_H
#define DGRUN_TESTSUITE_ALLOCATOR_H

#include <dgrun/fancy_pointers.h>
#include <dgrun/memory_resource.h>
#include <dgrun/minimal_allocators.h>
#include <dgrun/tracker_allocator.h>
#include <dgrun/unequal_allocators.h>
#include <testsuite_hooks.h>

namespace __gnu_test {

// An allocator's max_size, in any version of the language.
template <typename Allocator>
typename dgrun_detail::types_of<Allocator>::size_type max_size(const Allocator& allocator) {
  return dgrun_detail::max_size_of(allocator);
}

// Releases a null pointer. Whatever the allocator throws reaches the caller.
template <typename Allocator>
bool check_deallocate_null() {
  Allocator allocator;
  allocator.deallocate(typename dgrun_detail::types_of<Allocator>::pointer(), 1);
  return true;
}

#ifdef DGRUN_HAS_EXCEPTIONS
// Asks for one element more than max_size, which must throw std::bad_alloc.
template <typename Allocator>
bool check_allocate_max_size() {
  Allocator allocator;
  // Volatile, or the compiler warns of the size, or drops the unused allocation.
  const volatile std::size_t too_many = dgrun_detail::max_size_of(allocator) + 1;
  if (too_many == 0) return true;  // no size is above the maximum
  try {
    const void* volatile block = dgrun_detail::raw_address(allocator.allocate(too_many));
    (void)block;
  } catch (const std::bad_alloc&) {
    return true;
  }
  dgrun_detail::fail("check_allocate_max_size: allocating past max_size did not throw");
}
#endif

}  // namespace __gnu_test

#endif
