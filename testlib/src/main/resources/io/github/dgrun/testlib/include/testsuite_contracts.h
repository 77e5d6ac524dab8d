// Checks in one call that a container meets the standard's requirements. Seeded sequences of
// operations run on it and on a standard container, and the last operation of each is made to throw
// at each of its failure points. A failure is shrunk and printed. C++14 and later.
//
//   check_sequence_container<my_vector<fallible_value>>();
//   check_associative_container<my_set<fallible_value>>({guarantee::basic});
#ifndef DGRUN_TESTSUITE_CONTRACTS_H
#define DGRUN_TESTSUITE_CONTRACTS_H

#include <dgrun/support.h>

#ifndef DGRUN_HAS_EXCEPTIONS
#error "testsuite_contracts.h needs exceptions"
#elif __cplusplus >= 201402L

#include <dgrun/contract_associative.h>
#include <dgrun/contract_sequences.h>

namespace __gnu_test {

// The elements are fallible_value, movable_value, copy_tracker or numbers. Returns how many points
// were failed.
template <typename Container>
std::size_t check_sequence_container(const contract_options& options = {}) {
  using steps = dgrun_detail::sequence_steps<Container>;
  return dgrun_detail::contract_search("check_sequence_container", &steps::template play<steps>,
                                       options)
      .explore();
}

// For a set or a map, ordered or unordered, with unique or equivalent keys.
template <typename Container>
std::size_t check_associative_container(const contract_options& options = {}) {
  using steps = dgrun_detail::associative_steps<Container>;
  return dgrun_detail::contract_search("check_associative_container", &steps::template play<steps>,
                                       options)
      .explore();
}

}  // namespace __gnu_test

#endif
#endif
