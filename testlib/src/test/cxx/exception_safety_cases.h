// testsuite_exception_safety.h

typedef std::vector<copy_tracker> trackers;
typedef std::map<int, int> table;

static trackers three() { return trackers(3, copy_tracker(7)); }
static table empty_table() { return table(); }
static void append(trackers& values) { values.push_back(copy_tracker(8)); }
static void fill(trackers& values) { std::fill(values.begin(), values.end(), copy_tracker(8)); }
static void add_entry(table& entries) { entries[1] = 2; }
static bool all_alike(const trackers& values) { return values.front() == values.back(); }
static bool same_size(const trackers& a, const trackers& b) { return a.size() == b.size(); }

PASSES(standard_containers_keep_their_guarantees) {
  VERIFY(check_strong_guarantee<trackers>(three, append) == 5);  // one allocation, four copies
  VERIFY(check_strong_guarantee<table>(empty_table, add_entry) == 1);
  VERIFY(check_basic_guarantee<trackers>(three, fill) == 3);
  VERIFY(check_strong_guarantee<trackers>(three, fill, same_size) == 3);
}

ABORTS(half_done_change,
       "strong guarantee broken by a failure at point 2 \\(assignment operator\\): "
       "the subject changed") {
  check_strong_guarantee<trackers>(three, fill);
}

ABORTS(broken_invariant, "basic guarantee .* point 2 .*: the invariant does not hold") {
  check_basic_guarantee<trackers>(three, fill, all_alike);
}

static void leak_object(trackers&) {
  copy_tracker* held = new copy_tracker;
  failure_point("commit");
  delete held;
}

ABORTS(leaked_object, "point 2 \\(commit\\): 1 tracked object\\(s\\) leaked") {
  check_basic_guarantee<trackers>(three, leak_object);
}

static void leak_bytes(trackers& values) {
  tracker_allocator<char> allocator;
  char* block = allocator.allocate(10);
  values[0] = values[1];
  allocator.deallocate(block, 10);
}

ABORTS(leaked_bytes, "point 3 \\(assignment operator\\): 10 byte\\(s\\) of an allocator leaked") {
  check_basic_guarantee<trackers>(three, leak_bytes);
}

static void leak_block(trackers&) {
  void* first = ::operator new(1);
  ::operator delete(::operator new(1));
  ::operator delete(first);
}

ABORTS(leaked_block, "point 2 \\(operator new\\): 1 block\\(s\\) of operator new leaked") {
  check_strong_guarantee<trackers>(three, leak_block);
}

static void recover_and_cache(trackers& values) {
  static const std::vector<int> cache(10);
  ::operator delete(::operator new(1, std::nothrow));
  values.pop_back();
}

PASSES(recovery_and_caches_are_allowed) {
  VERIFY(check_strong_guarantee<trackers>(three, recover_and_cache) == 1);
}

static void throw_of_its_own(trackers&) { throw std::logic_error("its own"); }

PASSES(other_exceptions_reach_the_test) {
  VERIFY_THROWS(check_basic_guarantee<trackers>(three, throw_of_its_own), std::logic_error);
}

static void shrink(trackers& values) { values.pop_back(); }

ABORTS(nothing_can_fail, "not checked: the operation passes no failure point") {
  check_basic_guarantee<trackers>(three, shrink);
}

static trackers never_the_same() { return trackers(1); }

ABORTS(subjects_that_differ, "two fresh subjects differ") {
  check_strong_guarantee<trackers>(never_the_same, append);
}
