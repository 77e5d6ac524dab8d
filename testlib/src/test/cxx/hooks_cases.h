// testsuite_hooks.h

ABORTS(verify_ignores_ndebug, "hooks_cases.h:4: VERIFY failed: 1 \\+ 1 == 3\\s+(with 2 == 3\\s+)?in .*ignores_ndebug") {
  VERIFY(1 + 1 == 3);
}

ABORTS(verify_is_heard_on_a_wide_stream, "VERIFY failed: false") {
  std::fwide(stderr, 1);
  VERIFY(false);
}

PASSES(verify_evaluates_once) {
  int calls = 0;
  VERIFY(++calls);
  VERIFY(calls == 1);
}

#if __cplusplus >= 201103L
constexpr int positive(int number) { return VERIFY(number > 0), number; }
static_assert(positive(1) == 1, "VERIFY is a constant expression");

ABORTS(verify_takes_commas, "VERIFY failed: std::is_same<int, long>::value") {
  VERIFY(std::is_same<int, long>::value);
}
#endif

#if __cplusplus >= 201402L
#include <memory>
#if __cplusplus >= 202002L
#include <compare>
#endif

ABORTS(verify_shows_numbers, "VERIFY failed: \\+\\+calls == 3\\n  with 1 == 3\\n") {
  unsigned calls = 0;
  VERIFY(++calls == 3);
}

ABORTS(verify_shows_text, "with \"a\\\\n\" >= \"b\"") { VERIFY(std::string("a\n") >= "b"); }

ABORTS(verify_shows_pointers, "with nullptr != 0\\n") {
  const char* const none = nullptr;
  VERIFY(none != 0);
}

ABORTS(verify_of_several_comparisons, "VERIFY failed: 1 == 1 && 2 == 3\\n  in") { VERIFY(1 == 1 && 2 == 3); }

inline int counted(int& calls) { return ++calls; }

PASSES(verify_evaluates_from_the_left) {
  int calls = 0;
  VERIFY(counted(calls) == calls);
  VERIFY(counted(calls) < counted(calls));
  VERIFY(counted(calls) > calls - 1);
}

struct odd_operands {
  static const int undefined = 3;
  unsigned bits : 2;
};

constexpr bool verified(int n) { return VERIFY(n > 0), true; }
static_assert(verified(1), "");

inline int needs_no_return(bool which) {
  if (which)
    VERIFY(false);
  else
    VERIFY(0);
}

PASSES(verify_takes_any_condition) {
  odd_operands odd = {3};
  int n = 2, *none = nullptr;
  std::shared_ptr<int> empty;
  std::istringstream in("7");
  VERIFY(odd.bits == odd_operands::undefined && odd_operands::undefined == odd.bits);
  VERIFY(odd.bits);
  VERIFY(n == std::integral_constant<int, 2>());
  VERIFY(0 == none);
  VERIFY(NULL == none && none == NULL);
  VERIFY(0 == empty);
  VERIFY(empty == 0);
  VERIFY(none == nullptr || *none == 1);
  VERIFY(n << 1 == 4);
  VERIFY(n & 2);
  VERIFY(n + 1 == 3 ? true : *none == 1);
  VERIFY(n |= 1);
  VERIFY(n == 3);
  VERIFY(in >> n);
  VERIFY(std::ios::badbit != in.rdstate());
  VERIFY([&] { return n; }() == 7);
#if __cplusplus >= 202002L
  VERIFY(n <=> 8 < 0);
  VERIFY((n <=> 8) < 0);
  VERIFY(0 > (n <=> 8));
#endif
}
#endif

PASSES(copy_tracker_counts_across_units) {
  copy_tracker a(1), b(2);
  copy_tracker::reset();
  a = b;
  copy_in_another_unit();
  VERIFY(a.id() == 2);
  VERIFY(assignment_operator::count() == 1);
  VERIFY(copy_constructor::count() == 1);
  VERIFY(destructor::count() == 2);
  VERIFY(copy_tracker() != copy_tracker());
}

PASSES(copy_tracker_throws_on_the_nth_call) {
  copy_tracker a(1), b(2);
  copy_constructor::throw_on(3);
  VERIFY_THROWS(std::list<copy_tracker>(5, a), injected_failure);
  VERIFY(copy_constructor::count() == 3 && destructor::count() == 2);
  assignment_operator::throw_on(1);
  VERIFY_THROWS(a = b, injected_failure);
  VERIFY(a.id() == 1);
  copy_tracker::reset();
  a = b;
}

ABORTS(object_counter_finds_a_leak, "VERIFY failed: .*alive\\(\\) == \\(0\\)") {
  static object_counter* leaked = new object_counter[2];
  VERIFY(leaked && object_counter::alive() == 2);
  assert_count(0);
}

PASSES(memory_limit_is_real) {
  set_memory_limits(32);
  ::operator delete(::operator new(1 << 20));
  VERIFY_THROWS(::operator delete(::operator new(64 << 20)), std::bad_alloc);
  set_memory_limits(128);
  ::operator delete(::operator new(64 << 20));
}

ABORTS(memory_limit_must_be_positive, "the limit must be above zero") { set_memory_limits(-1); }

PASSES(file_limit_is_set) {
  set_file_limit(1000);
  struct rlimit limit;
  VERIFY(getrlimit(RLIMIT_FSIZE, &limit) == 0 && limit.rlim_cur == 1000);
}

PASSES(fifo_is_real) {
  try_mkfifo("fifo", 0600);
  struct stat status;
  VERIFY(stat("fifo", &status) == 0 && S_ISFIFO(status.st_mode));
}

ABORTS(fifo_in_no_folder, "try_mkfifo: absent/fifo: No such file") {
  try_mkfifo("absent/fifo", 0600);
}

PRINTS(semaphore_orders_two_processes, "\\Achild parent child\\z") {
  semaphore childs_turn, parents_turn;
  if (fork() == 0) {
    VERIFY(write(1, "child", 5) == 5);
    parents_turn.signal();
    childs_turn.wait();
    _exit(write(1, " child", 6) != 6);
  }
  parents_turn.wait();
  VERIFY(write(1, " parent", 7) == 7);
  childs_turn.signal();
  VERIFY(wait(0) > 0);
}

PASSES(demangles) {
  verify_demangle("_Z1fi", "f(int)");
  verify_demangle("_Z", "error code = -2: invalid mangled name");
}

ABORTS(demangles_otherwise, "_Z1fi\\s+expected: f\\(long\\)\\s+actual: +f\\(int\\)") {
  verify_demangle("_Z1fi", "f(long)");
}

static func_callback just(void (*test)()) {
  func_callback tests;
  tests.push_back(test);
  return tests;
}

static std::string seen;
static void see_locale() { seen += std::locale().name() + ";"; }
static void see_variable() { seen += std::getenv("DGRUN_CASE"); }
static void change_locale() { setlocale(LC_ALL, "C"); }
static void throw_failure() { throw injected_failure("on purpose"); }

PASSES(locale_is_set_and_restored) {
  func_callback tests = just(see_locale);
  tests.push_back(see_locale);
  run_tests_wrapped_locale("C.UTF-8", tests);
  VERIFY(seen == "C.UTF-8;C.UTF-8;");
  VERIFY_THROWS(run_tests_wrapped_locale("C.UTF-8", just(throw_failure)), injected_failure);
  VERIFY(std::locale().name() == "C" && std::string(setlocale(LC_ALL, 0)) == "C");
}

ABORTS(locale_changed_by_a_test, "the tests changed the locale from C.UTF-8 to C") {
  run_tests_wrapped_locale("C.UTF-8", just(change_locale));
}

ABORTS(no_callbacks, "func_callback: there is no test to run") {
  run_tests_wrapped_locale("C", func_callback());
}

PASSES(variable_is_set_and_restored) {
  run_tests_wrapped_env("inner", "DGRUN_CASE", just(see_variable));
  VERIFY(seen == "inner" && !std::getenv("DGRUN_CASE"));
  setenv("DGRUN_CASE", "outer", 1);
  VERIFY_THROWS(run_tests_wrapped_env("inner", "DGRUN_CASE", just(throw_failure)),
                injected_failure);
  VERIFY(std::string(std::getenv("DGRUN_CASE")) == "outer");
}

SKIPS(absent_locale, "no locale named xx_XX.ISO8859-1") {
  std::printf("an open line");
  counter::exceptions(true);
  try_named_locale(ISO_8859(1, xx_XX));
}

SKIPS(absent_latin_9_locale, "no locale named xx_XX.ISO8859-15@euro") {
  try_named_locale(ISO_8859(15, xx_XX));
}

SKIPS(absent_locale_in_the_environment, "no locale named xx_XX") {
  run_tests_wrapped_env("xx_XX", "LANG", just(throw_failure));
}

PASSES(test_tm_keeps_the_order_of_the_fields) {
  const std::tm time = test_tm(1, 2, 3, 4, 5, 106, 0, 154, 0);
  char text[40];
  std::strftime(text, sizeof text, "%Y-%m-%d %H:%M:%S %w %j", &time);
  VERIFY(std::string(text) == "2006-06-04 03:02:01 0 155");
}

PASSES(each_count_is_reset_alone) {
  copy_tracker a(1), b(a);
  a = b;
  copy_constructor::throw_on(2);
  copy_constructor::reset();
  VERIFY(copy_constructor::count() == 0 && assignment_operator::count() == 1);
  const copy_tracker c(a), d(a);  // the reset cancelled the throw
  VERIFY(copy_constructor::count() == 2);
}

PASSES(throwing_call_is_counted_from_the_reset) {
  copy_tracker a(1), b(2);
  a = b;
  assignment_operator::throw_on(2);
  VERIFY_THROWS(a = b, injected_failure);
  a = b;
  VERIFY(assignment_operator::count() == 3);
}

ABORTS(demangler_gets_no_name, "verify_demangle: the demangler could not work") {
  verify_demangle(0, "");
}

PASSES(a_value_can_refuse_to_be_copied) {
  copy_tracker plain(1, false), refusing(2, true);
  VERIFY_THROWS(std::list<copy_tracker>(1, refusing), injected_failure);
  VERIFY_THROWS(plain = refusing, injected_failure);
  VERIFY(copy_tracker(plain).id() == 1 && copy_constructor::count() == 2);
}
