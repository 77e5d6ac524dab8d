// testsuite_iterators.h

static int numbers[] = {3, 1, 2};
typedef test_container<int, input_iterator_wrapper> input;
typedef test_container<int, output_iterator_wrapper> output;
typedef test_container<int, forward_iterator_wrapper> forwards;
typedef test_container<int, bidirectional_iterator_wrapper> both_ways;
typedef test_container<int, random_access_iterator_wrapper> any_order;

PASSES(algorithms_keep_to_their_categories) {
  any_order sortable(numbers);
  std::sort(sortable.begin(), sortable.end());
  both_ways reversible(numbers);
  std::reverse(reversible.begin(), reversible.end());
  forwards rotatable(numbers);
  std::rotate(rotatable.begin(), rotatable.it(1), rotatable.end());
  int copied[3];
  input from(numbers);
  output to(copied);
  VERIFY(std::copy(from.begin(), from.end(), to.begin()).ptr == copied + 3);
  VERIFY(copied[0] == 2 && copied[1] == 1 && copied[2] == 3);
  VERIFY(from.size() == 0);
}

PASSES(postfix_increment_gives_the_old_element) {
  int copied[3];
  input from(numbers);
  output to(copied);
  output_iterator_wrapper<int> out = to.begin();
  for (input_iterator_wrapper<int> in = from.begin(); in != from.end();) *out++ = *in++;
  VERIFY(std::equal(numbers, numbers + 3, copied));
}

ABORTS(second_pass_over_input, "single-pass, but used after a copy moved on") {
  input once(numbers);
  const input_iterator_wrapper<int> first = once.begin();
  VERIFY(std::distance(first, once.end()) == 3);
  VERIFY(*first == 3);
}

PASSES(single_pass_containers_can_be_rewound) {
  int copied[3];
  input from(numbers);
  output to(copied);
  for (int pass = 0; pass != 2; ++pass) {
    std::copy(from.begin(), from.end(), to.begin());
    from.bounds.first = numbers;
    to.bounds.first = copied;
  }
  VERIFY(from.size() == 3 && std::equal(numbers, numbers + 3, copied));
}

ABORTS(output_left_behind, "single-pass, but used after a copy moved on") {
  output sink(numbers);
  output_iterator_wrapper<int> out = sink.begin(), behind = out;
  ++out;
  *behind = 1;
}

ABORTS(iterator_outside_its_container, "made outside its range") {
  input(numbers, numbers + 1).it(2);
}

ABORTS(second_write_to_output, "assigned twice through one position") {
  output sink(numbers);
  output_iterator_wrapper<int> out = sink.begin();
  *out = 1;
  *out++ = 2;
}

ABORTS(write_past_the_end, "dereferenced at the end") { *output(numbers).end() = 1; }
ABORTS(step_past_the_end, "moved past the end") { ++forwards(numbers).end(); }
ABORTS(step_before_the_start, "moved before the start") { --both_ways(numbers).begin(); }
ABORTS(index_past_the_end, "moved past the end") { any_order(numbers).begin()[4] = 0; }
ABORTS(singular_iterator, "belongs to no range") { *forward_iterator_wrapper<int>() = 0; }
ABORTS(backward_range, "the range ends before it starts") { forwards(numbers + 1, numbers); }

ABORTS(iterators_of_two_ranges, "compared with one of another range") {
  forwards a(numbers), b(numbers);
  VERIFY(a.begin() != b.end());
}

#if __cplusplus > 201703L
template <typename I>
concept goes_back = requires(I i) { --i; };
template <typename I>
concept jumps = requires(I i) { i + 1; };

static_assert(std::output_iterator<output_iterator_wrapper<int>, int>);
static_assert(!std::indirectly_readable<output_iterator_wrapper<int>>);
static_assert(!std::equality_comparable<output_iterator_wrapper<int>>);
static_assert(std::input_iterator<input_iterator_wrapper_nocopy<int>>);
static_assert(!std::copyable<input_iterator_wrapper_nocopy<int>>);
static_assert(!std::forward_iterator<input_iterator_wrapper<int>>);
static_assert(std::forward_iterator<forward_iterator_wrapper<int>>);
static_assert(!goes_back<forward_iterator_wrapper<int>>);
static_assert(std::bidirectional_iterator<bidirectional_iterator_wrapper<int>>);
static_assert(!jumps<bidirectional_iterator_wrapper<int>>);
static_assert(std::random_access_iterator<random_access_iterator_wrapper<int>>);
static_assert(!std::contiguous_iterator<random_access_iterator_wrapper<int>>);
static_assert(std::contiguous_iterator<contiguous_iterator_wrapper<int>>);
static_assert(is_customization_point_object(std::ranges::begin));
static_assert(!is_customization_point_object(numbers));

PASSES(ranges_end_in_a_sentinel) {
  test_forward_range<int> plain(numbers);
  static_assert(!std::sized_sentinel_for<decltype(plain.end()), decltype(plain.begin())>);
  VERIFY(plain.begin() != plain.end() && std::next(plain.begin(), 3) == plain.end());
  test_sized_range_sized_sent<int, input_iterator_wrapper> sized(numbers);
  VERIFY(sized.size() == 3 && sized.end() - sized.begin() == 3);
}
#endif
