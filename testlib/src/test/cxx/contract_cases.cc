// testsuite_contracts.h. A container costs a second to compile, so one sequence and one set hold
// all the planted bugs, and most standard containers wait for it/compare/standard-containers.
#include <testsuite_allocator.h>
#include <testsuite_contracts.h>

#include <list>
#include <unordered_map>
#include <unordered_set>

#include "cases.h"

using namespace __gnu_test;
using Value = fallible_value;

static enum {
  no_bug,
  stale_argument,
  leaky_push,
  half_done_push,
  wrong_erase_result,
  self_assignment,
  double_destruction,
  unchecked_at,
  double_release,
  null_access,
  counts_twice,
  lookup_key_ignored,
  merge_loses_duplicates,
  refusal_unreported,
  erases_before_insertion
} bug;

struct sequence : std::vector<Value, uneq_allocator<Value>> {
  using vector::erase;
  using vector::insert;
  using vector::vector;

  sequence() = default;
  sequence(const sequence&) = default;

  sequence& operator=(const sequence& other) {
    if (bug == self_assignment) clear();
    vector::operator=(other);
    return *this;
  }

  iterator insert(const_iterator at, const Value& value) {
    if (bug != stale_argument || at == end()) return vector::insert(at, value);
    const iterator made = vector::insert(at, Value());
    *made = value;
    return made;
  }

  void push_back(const Value& value) {
    if (bug == half_done_push) {
      const Value copy(value);
      emplace_back();
      back() = copy;
      return;
    }
    Value* const spare = bug == leaky_push ? new Value : nullptr;
    vector::push_back(value);
    delete spare;
  }

  void pop_back() {
    if (bug == double_destruction) back().~Value();
    if (bug == double_release) get_allocator().deallocate(data() + 1, 1);
    if (bug == null_access) std::raise(SIGSEGV);
    vector::pop_back();
  }

  iterator erase(const_iterator at) {
    const iterator next = vector::erase(at);
    return bug == wrong_erase_result ? end() : next;
  }

  const Value& at(size_type index) const {
    return vector::at(bug == unchecked_at ? index % size() : index);
  }
};

struct table : std::set<Value, std::greater<>> {
  using set::insert;
  using set::set;

  size_type count(const lookup_key& key) const { return bug == lookup_key_ignored ? 0 : set::count(key); }

  void merge(table& source) {
    set::merge(source);
    if (bug == merge_loses_duplicates) source.clear();
  }

  size_type count(const Value& key) const { return set::count(key) * (bug == counts_twice ? 2 : 1); }

  std::pair<iterator, bool> insert(const Value& key) {
    const bool erased = bug == erases_before_insertion && erase(key) != 0;
    const auto result = set::insert(key);
    return {result.first, bug == refusal_unreported || (result.second && !erased)};
  }
};

PASSES(sound_containers) {
  VERIFY(check_sequence_container<sequence>() > 1000);
  VERIFY(check_associative_container<table>() > 1000);
  check_associative_container<std::unordered_map<movable_value, movable_value>>();
}

#define BROKEN_SEQUENCE(name, message) \
  ABORTS(with_##name, message) { bug = name, check_sequence_container<sequence>(); }
#define BROKEN_TABLE(name, message) \
  ABORTS(with_##name, message) { bug = name, check_associative_container<table>(); }
#define AT_MOST_STEPS(count) "Container c;(\\n  .*){1," #count "}\\n"

BROKEN_SEQUENCE(stale_argument, AT_MOST_STEPS(3) "(the contents are wrong|an element was read)")
BROKEN_SEQUENCE(leaky_push, "c.push_back.*throws\\nleaked 1 element")
BROKEN_SEQUENCE(half_done_push, AT_MOST_STEPS(2) "strong guarantee broken: expected \\{")
BROKEN_SEQUENCE(wrong_erase_result, AT_MOST_STEPS(3) "expected 0, but got 1")
BROKEN_SEQUENCE(self_assignment, "c = c;\\nthe contents are wrong: expected \\{\\d\\}, but got \\{\\}")
BROKEN_SEQUENCE(double_destruction, AT_MOST_STEPS(2) "an element was destroyed while it was not")
BROKEN_SEQUENCE(unchecked_at, AT_MOST_STEPS(2) "expected -1, but got")
BROKEN_SEQUENCE(double_release, "(?s)released twice.*after these steps:.*c.pop_back")
BROKEN_SEQUENCE(null_access, "(?s)crashed.*after these steps:.*c.pop_back")
BROKEN_TABLE(counts_twice, AT_MOST_STEPS(2) "expected 1, but got 2")
BROKEN_TABLE(refusal_unreported, AT_MOST_STEPS(2) "expected -1\\d, but got")
BROKEN_TABLE(erases_before_insertion, AT_MOST_STEPS(2) "strong guarantee broken")

BROKEN_TABLE(lookup_key_ignored, "c.count\\(lookup_key\\{\\d+\\}\\);\\nexpected 1, but got 0")
BROKEN_TABLE(merge_loses_duplicates, "(?s)c.merge.*but got 0.*waive\\(\"merge\", reason\\)")

PASSES(a_crash_can_be_waived) {
  bug = null_access;
  check_sequence_container<sequence>(contract_options().waive("pop_back", "known"));
}

PASSES(a_throw_can_be_waived) {
  bug = half_done_push;
  check_sequence_container<sequence>(contract_options().waive("throwing push_back", "known"));
}

ABORTS(a_waiver_hides_nothing_else, "waive\\(\"erase\", reason\\)") {
  bug = wrong_erase_result;
  check_sequence_container<sequence>(contract_options().waive("throwing erase", "known"));
}

ABORTS(a_waiver_must_be_needed, "\"erase\" is waived \\(known\\), but nothing of that name fails") {
  check_sequence_container<sequence>(contract_options{guarantee::basic, 1, 50}.waive("erase", "known"));
}

PASSES(basic_guarantee_allows_half_a_push) {
  bug = half_done_push;
  check_sequence_container<sequence>({guarantee::basic});
}

ABORTS(vector_insertion_is_not_strong, "c.(insert|emplace).*throws\\nstrong guarantee broken") {
  check_sequence_container<sequence>({guarantee::strong});
}

ABORTS(no_sequences, "the number of sequences must be above zero") {
  check_sequence_container<sequence>({guarantee::basic, 1, 0});
}

#ifdef ALL_STANDARD_CONTAINERS
PASSES(vector) { check_sequence_container<std::vector<Value>>(); }
PASSES(vector_of_int) { check_sequence_container<std::vector<int>>(); }
PASSES(deque) { check_sequence_container<std::deque<Value>>(); }
PASSES(list) { check_sequence_container<std::list<Value>>({guarantee::strong}); }
PASSES(set) { check_associative_container<std::set<copy_tracker>>(); }
PASSES(multiset) { check_associative_container<std::multiset<Value>>(); }
PASSES(map) { check_associative_container<std::map<Value, Value>>(); }
PASSES(multimap) { check_associative_container<std::multimap<Value, int>>(); }
PASSES(unordered_set) { check_associative_container<std::unordered_set<Value>>(); }

PASSES(vector_that_moves) { check_sequence_container<std::vector<movable_value>>(); }
PASSES(transparent_multimap) {
  check_associative_container<std::multimap<movable_value, int, std::less<>>>();
}
PASSES(transparent_unordered_set) {
  check_associative_container<std::unordered_set<Value, transparent_hash, std::equal_to<>>>();
}

static contract_options equivalent_keys() {
  contract_options options;
#if _GLIBCXX_RELEASE == 12
  const char* const reason = "it frees a node that it has linked, if the equality throws";
  options = options.waive("throwing insert_hint", reason);
#endif
  return options;
}

PASSES(unordered_multiset) {
  check_associative_container<std::unordered_multiset<Value>>(equivalent_keys());
}
PASSES(unordered_multimap) {
  check_associative_container<std::unordered_multimap<Value, int>>(equivalent_keys());
}
#endif
