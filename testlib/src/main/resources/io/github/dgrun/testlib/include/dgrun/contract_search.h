// Draws sequences of steps, fails the last step at each of its points, and shrinks what goes wrong.
// It knows no container. C++14 and later.
#ifndef DGRUN_CONTRACT_SEARCH_H
#define DGRUN_CONTRACT_SEARCH_H

#include <dgrun/contract_value.h>

#include <csignal>
#include <cstring>
#include <vector>

namespace __gnu_test {

// What must be left when an operation throws. With any of them, nothing leaks and the container
// can still be used.
enum class guarantee {
  basic,     // no more than that
  standard,  // push_back, push_front and the insertion of one key also change nothing
  strong     // so does every insertion
};

struct contract_options {
  guarantee on_throw = guarantee::standard;
  unsigned long seed = 1;
  int sequences = 500;
};

}  // namespace __gnu_test

namespace dgrun_detail {

// Any numbers are valid in any state, so a sequence with steps taken out can still be run.
struct contract_step {
  int operation;
  int numbers[4];
};

using contract_steps = std::vector<contract_step>;

struct contract_broken {};

// The text of one run. It is not on the heap, where it would count as the container's leak.
class transcript {
 public:
  __attribute__((__format__(__printf__, 2, 3))) void add(const char* format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const std::size_t used = std::strlen(text_);
    ::vsnprintf(text_ + used, sizeof text_ - used, format, arguments);
    va_end(arguments);
  }

  [[noreturn]] void reject(const char* complaint) {
    add("\n%s", complaint);
    throw contract_broken();
  }

  const char* text() const { return text_; }

 private:
  char text_[4096] = "";
};

struct contract_run {
  __gnu_test::guarantee promised;
  std::size_t fail_at;  // the point of the last step that throws, or 0
  bool reached_point;
  transcript log;
};

// While it lives, a crash prints the steps that led to it. A sanitizer's own handler stays.
class crash_reporter {
 public:
  crash_reporter() {
    ::sigaction(SIGSEGV, nullptr, &previous_);
    if (previous_.sa_handler == SIG_DFL)
      std::signal(SIGSEGV, [](int) { fail("the container crashed with SIGSEGV"); });
  }

  ~crash_reporter() { ::sigaction(SIGSEGV, &previous_, nullptr); }

 private:
  struct sigaction previous_;
};

class contract_search {
 public:
  using player = void (*)(const contract_steps&, contract_run&);

  contract_search(const char* check, player play, const __gnu_test::contract_options& options)
      : check_(check), play_(play), options_(options), state_(options.seed) {}

  // Returns the number of points that were made to fail.
  std::size_t explore() {
    require(options_.sequences > 0, check_, "the number of sequences must be above zero");
    const crash_reporter reporter;
    const long most_steps = 12;
    for (long i = 0; i != options_.sequences; ++i) {
      contract_steps steps = draw(1 + i * most_steps / options_.sequences);
      if (!fails(steps)) continue;
      while (shrink(steps)) {
      }
      fail("%s failed (seed %lu):\n  Container c;%s", check_, options_.seed, failure_.text());
    }
    if (points_ == 0 && options_.on_throw != __gnu_test::guarantee::basic)
      fail("%s: nothing could be made to throw; use fallible_value, or guarantee::basic", check_);
    return points_;
  }

 private:
  // Knuth's 64-bit generator, so that a seed means the same with every library.
  int random() {
    state_ = state_ * 6364136223846793005ULL + 1442695040888963407ULL;
    return static_cast<int>(state_ >> 44);
  }

  contract_steps draw(long count) {
    contract_steps steps;
    while (count-- != 0) steps.push_back({random(), {random(), random(), random(), random()}});
    return steps;
  }

  bool fails(const contract_steps& steps) {
    for (std::size_t point = 0;; ++point) {
      contract_run run = {options_.on_throw, point, false, transcript()};
      if (!holds(steps, run, point == 0)) {
        failure_ = run.log;
        return true;
      }
      if (point != 0 && !run.reached_point) return false;
      if (run.reached_point) ++points_;
    }
  }

  bool holds(const contract_steps& steps, contract_run& run, bool may_try_again) {
    const live_resources before = the<live_resources>();
    the<value_misuse>().complaint = nullptr;
    the<failure_context>().text = run.log.text();
    bool kept = true;
    try {
      play_(steps, run);
    } catch (const contract_broken&) {
      kept = false;
    }
    the<failure_context>().text = nullptr;
    if (const char* misuse = the<value_misuse>().complaint) {
      run.log.add("\n%s", misuse);
      return false;
    }
    const live_resources& now = the<live_resources>();
    const long objects = now.objects - before.objects, blocks = now.heap_blocks - before.heap_blocks,
               bytes = now.allocator_bytes - before.allocator_bytes;
    if (!kept || (objects == 0 && blocks == 0 && bytes == 0)) return kept;
    if (may_try_again) {
      // What the code allocates once and keeps, such as a cache, is no leak.
      run.log = transcript();
      return holds(steps, run, false);
    }
    run.log.add("\nleaked %ld element(s), %ld byte(s) of an allocator, %ld block(s) of operator new",
                objects, bytes, blocks);
    return false;
  }

  // Makes the steps simpler by one change, if they still fail then.
  bool shrink(contract_steps& steps) {
    for (std::size_t at = steps.size(); at-- != 0;) {
      contract_steps fewer = steps;
      fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(at));
      if (adopt(steps, fewer)) return true;
    }
    for (std::size_t at = 0; at != steps.size(); ++at)
      for (int which = 0; which != 4; ++which)
        for (int number = 0; number != 6 && number < steps[at].numbers[which]; ++number) {
          contract_steps simpler = steps;
          simpler[at].numbers[which] = number;
          if (adopt(steps, simpler)) return true;
        }
    return false;
  }

  bool adopt(contract_steps& steps, const contract_steps& candidate) {
    if (!fails(candidate)) return false;
    steps = candidate;
    return true;
  }

  const char* check_;
  player play_;
  __gnu_test::contract_options options_;
  unsigned long long state_;
  std::size_t points_ = 0;
  transcript failure_;
};

}  // namespace dgrun_detail

#endif
