// replacement_memory_operators.h

PASSES(global_new_is_counted) {
  const std::size_t before = counter::count();
  void* kept = ::operator new[](1);
  counter::reset();
  ::operator delete(::operator new(1, std::nothrow));
  VERIFY(counter::get()._M_increments == 1 && counter::get()._M_decrements == 1);
  VERIFY(counter::count() == before + 1);
  ::operator delete[](kept);
  VERIFY(counter::count() == before);
}

#ifdef __cpp_aligned_new
PASSES(aligned_new_is_counted) {
  counter::reset();
  void* block = ::operator new(1, std::align_val_t(256));
  VERIFY(reinterpret_cast<std::size_t>(block) % 256 == 0 && counter::get()._M_increments == 1);
  ::operator delete(block, 1, std::align_val_t(256));
  VERIFY(counter::get()._M_decrements == 1);
}
#endif

ABORTS(block_left_at_exit, "operator new: 1 block\\(s\\) still allocated at exit") {
  counter::exceptions(true);
  void* volatile leaked = ::operator new(1);
  VERIFY(leaked);
}

PASSES(static_object_is_no_leak) {
  counter::exceptions(true);
  static std::vector<int> values(3);
}

struct malloc_allocator : std::allocator<char> {
  char* allocate(std::size_t count) { return static_cast<char*>(std::malloc(count)); }
  void deallocate(char* block, std::size_t) { std::free(block); }
};

PASSES(use_of_global_new_is_seen) {
  check_new<std::allocator<int>, true>();
  check_delete<std::allocator<int>, true>();
  check_new<malloc_allocator, false>();
  check_delete<malloc_allocator, false>();
}

ABORTS(global_new_not_called, "check_new: allocate did not call operator new") {
  check_new<malloc_allocator, true>();
}

ABORTS(global_delete_called, "check_delete: deallocate called operator delete") {
  check_delete<std::allocator<int>, false>();
}
