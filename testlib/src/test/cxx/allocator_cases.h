// testsuite_allocator.h

PASSES(tracker_counts_bytes_and_objects) {
  {
    std::vector<int, tracker_allocator<int> > values;
    values.reserve(10);
    values.push_back(1);
    VERIFY(tracker_allocator_counter::get_allocation_count() == 10 * sizeof(int));
    VERIFY(tracker_allocator_counter::get_deallocation_count() == 0);
  }
  VERIFY(tracker_allocator_counter::get_deallocation_count() == 10 * sizeof(int));
  VERIFY(check_construct_destroy("vector", 1, 1));
  tracker_allocator_counter::reset();
  VERIFY(tracker_allocator_counter::get_allocation_count() == 0);
}

PRINTS(tracker_finds_a_missing_destruction,
       "forgetful: expected 1 constructions and 1 destructions, counted 1 and 0") {
  tracker_allocator<int> allocator;
  int* block = allocator.allocate(1);
  allocator.construct(block, 7);
  allocator.deallocate(block, 1);
  VERIFY(!check_construct_destroy("forgetful", 1, 1));
}

PASSES(personality_goes_with_a_swap) {
  typedef std::list<int, uneq_allocator<int> > list;
  list a(1000, 1, uneq_allocator<int>(1)), b(1000, 2, uneq_allocator<int>(2));
  VERIFY(a.get_allocator() != b.get_allocator());
#if __cplusplus >= 201103L
  a.swap(b);
  VERIFY(a.get_allocator().get_personality() == 2);
#endif
}

ABORTS(release_by_another_personality, "allocated by number 1 was released by number 2") {
  uneq_allocator<int>(2).deallocate(uneq_allocator<int>(1).allocate(1), 1);
}

ABORTS(release_with_another_size, "a block of 3 bytes was released as 2 bytes") {
  uneq_allocator<char> allocator;
  allocator.deallocate(allocator.allocate(3), 2);
}

ABORTS(double_release, "uneq_allocator: a block was released twice") {
  uneq_allocator<char> allocator;
  char* block = allocator.allocate(3);
  allocator.deallocate(block, 3);
  allocator.deallocate(block, 3);
}

struct boundless_allocator : std::allocator<char> {
  std::size_t max_size() const { return 10; }
};

PASSES(standard_allocator_keeps_to_its_limits) {
  VERIFY(check_allocate_max_size<std::allocator<int> >());
  VERIFY(check_deallocate_null<std::allocator<int> >());
  VERIFY(max_size(boundless_allocator()) == 10);
}

ABORTS(allocation_past_max_size, "allocating past max_size did not throw") {
  check_allocate_max_size<boundless_allocator>();
}

struct null_hating_allocator : std::allocator<char> {
  void deallocate(char* block, std::size_t) { VERIFY(block); }
};

ABORTS(release_of_null, "VERIFY failed: block") { check_deallocate_null<null_hating_allocator>(); }

#if __cplusplus >= 201103L
template <bool Propagates>
static void check_propagation() {
  typedef propagating_allocator<int, Propagates> allocator;
  typedef std::vector<int, allocator> vector;
  vector source(3, 0, allocator(1)), copied(allocator(2)), moved(allocator(2));
  VERIFY(vector(source).get_allocator().get_personality() == (Propagates ? 1 : 0));
  copied = source;
  VERIFY(copied.get_allocator().get_personality() == (Propagates ? 1 : 2));
  moved = std::move(source);
  VERIFY(moved.get_allocator().get_personality() == (Propagates ? 1 : 2));
}

PASSES(propagation_is_all_or_nothing) {
  check_propagation<true>();
  check_propagation<false>();
}

template <typename Allocator>
static void check_serves_a_container() {
  std::vector<int, Allocator> values{3, 1};
  values.push_back(2);
  VERIFY(values.size() == 3 && *std::max_element(values.begin(), values.end()) == 3);
}

PASSES(minimal_allocators_serve_a_container) {
  check_serves_a_container<SimpleAllocator<int>>();
  check_serves_a_container<ExplicitConsAlloc<int>>();
  check_serves_a_container<default_init_allocator<int>>();
  check_serves_a_container<tracker_allocator<int, CustomPointerAlloc<int>>>();
}

static_assert(!std::is_convertible<ExplicitConsAlloc<int>, ExplicitConsAlloc<char>>::value, "");
static_assert(!std::is_convertible<CustomPointerAlloc<int>::pointer, int*>::value, "");
static_assert(std::is_trivially_default_constructible<default_init_allocator<int>>::value, "");
#endif

#if __cplusplus >= 201703L && __has_include(<memory_resource>)
PASSES(resource_counts_its_blocks) {
  memory_resource resource, other;
  {
    const default_resource_mgr as_default(&resource);
    std::pmr::vector<int> values(3);
    VERIFY(resource.number_of_active_allocations() == 1);
    VERIFY(other.number_of_active_allocations() == 0);
  }
  VERIFY(resource.number_of_active_allocations() == 0);
  VERIFY(std::pmr::get_default_resource() != &resource);
  VERIFY(resource != other && resource == memory_resource(resource));
}

ABORTS(release_with_another_alignment, "a block aligned to 64 was released as aligned to 8") {
  memory_resource resource;
  resource.deallocate(resource.allocate(8, 64), 8, 8);
}
#endif
