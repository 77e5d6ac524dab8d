// Abseil's containers under testsuite_contracts.h, for it/compare/standard-containers.
#include <absl/container/btree_map.h>
#include <absl/container/btree_set.h>
#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>
#include <absl/container/inlined_vector.h>
#include <absl/container/node_hash_map.h>
#include <testsuite_contracts.h>

#include "cases.h"

using namespace __gnu_test;
using Value = movable_value;

static contract_options unsafe() {
  return contract_options().waive("throwing", "Abseil's sets and maps are not exception-safe");
}

PASSES(flat_hash_set) {
  check_associative_container<absl::flat_hash_set<Value, transparent_hash, std::equal_to<>>>(unsafe());
}
PASSES(flat_hash_map) { check_associative_container<absl::flat_hash_map<Value, Value>>(unsafe()); }
PASSES(node_hash_map) { check_associative_container<absl::node_hash_map<Value, Value>>(unsafe()); }
PASSES(btree_set) { check_associative_container<absl::btree_set<Value, std::less<>>>(unsafe()); }
PASSES(btree_multimap) {
  const char* const reason = "it goes after equal keys, not as close to the hint as it can";
  check_associative_container<absl::btree_multimap<Value, Value>>(unsafe().waive("insert_hint", reason));
}
PASSES(inlined_vector) {
  check_sequence_container<absl::InlinedVector<Value, 4>>(
      contract_options().waive("throwing copy", "its copy constructor leaks the block"));
}
