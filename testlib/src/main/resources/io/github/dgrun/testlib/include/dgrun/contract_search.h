// Draws sequences of steps, fails the last step at each of its points, and shrinks what goes wrong.
// It knows no container. C++14 and later.
#ifndef DGRUN_CONTRACT_SEARCH_H
#define DGRUN_CONTRACT_SEARCH_H

#include <dgrun/contract_value.h>

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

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

// A known failure. The name is an operation's, such as "erase", which is then left out. After
// "throwing erase" it runs, but nothing throws in it; after "throwing", nothing throws at all.
struct contract_waiver {
  const char* name;
  const char* reason;
};

struct contract_options {
  contract_options waive(const char* name, const char* reason) const {
    dgrun_detail::require(*reason != '\0', name, "a failure is waived only with a reason");
    contract_options more = *this;
    more.waivers.push_back({name, reason});
    return more;
  }

  guarantee on_throw = guarantee::standard;
  unsigned long seed = 1;
  int sequences = 500;
  std::vector<contract_waiver> waivers = {};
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
  bool waives(const char* prefix, const char* name) const {
    const std::size_t length = std::strlen(prefix);
    for (const __gnu_test::contract_waiver& waiver : waivers)
      if (std::strncmp(waiver.name, prefix, length) == 0 &&
          std::strcmp(waiver.name + length, name) == 0)
        return true;
    return false;
  }

  const std::vector<__gnu_test::contract_waiver>& waivers;
  const char* last_call;
  __gnu_test::guarantee promised;
  std::size_t fail_at;  // the point of the last step that throws, or 0
  bool reached_point;
  transcript log;
};

// While it lives, a crash prints the steps that led to it. A sanitizer's own handler stays.
class crash_reporter {
 public:
  crash_reporter()
      : terminate_(std::set_terminate([] { fail("the container called std::terminate"); })) {
    ::sigaction(SIGSEGV, nullptr, &previous_);
    if (previous_.sa_handler == SIG_DFL)
      std::signal(SIGSEGV, [](int) { fail("the container crashed with SIGSEGV"); });
  }

  ~crash_reporter() {
    ::sigaction(SIGSEGV, &previous_, nullptr);
    std::set_terminate(terminate_);
  }

 private:
  std::terminate_handler terminate_;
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
    contract_steps steps = first_failure();
    if (!steps.empty()) {
      while (shrink(steps)) {
      }
      fail("%s failed (seed %lu):\n  Container c;%s", check_, options_.seed, failure_.text());
    }
    bool throws = options_.on_throw != __gnu_test::guarantee::basic;
    for (std::size_t i = 0; i != options_.waivers.size(); ++i) {
      const __gnu_test::contract_waiver& waiver = options_.waivers[i];
      if (std::strcmp(waiver.name, "throwing") == 0) throws = false;
      if (!fails_without_waiver(i))
        fail("%s: \"%s\" is waived (%s), but nothing of that name fails; remove the waiver", check_,
             waiver.name, waiver.reason);
    }
    if (points_ == 0 && throws)
      fail("%s: nothing could be made to throw; use fallible_value, or guarantee::basic", check_);
    return points_;
  }

 private:
  // Empty if there is none.
  contract_steps first_failure() {
    const long most_steps = 12;
    for (long i = 0; i != options_.sequences; ++i) {
      const contract_steps steps = draw(1 + i * most_steps / options_.sequences);
      if (fails(steps)) return steps;
    }
    return {};
  }

  // In a silent child, as what is waived may be a crash or a hang.
  bool fails_without_waiver(std::size_t which) const {
    std::fflush(nullptr);
    const pid_t child = ::fork();
    require(child >= 0, check_, "cannot fork, to see whether a waiver is still needed");
    if (child == 0) {
      const int nowhere = ::open("/dev/null", O_WRONLY);
      ::dup2(nowhere, STDOUT_FILENO);
      ::dup2(nowhere, STDERR_FILENO);
      std::signal(SIGABRT, [](int) { ::_exit(1); });
      ::alarm(120);
      __gnu_test::contract_options lifted = options_;
      lifted.waivers.erase(lifted.waivers.begin() + static_cast<std::ptrdiff_t>(which));
      ::_exit(contract_search(check_, play_, lifted).first_failure().empty() ? 0 : 1);
    }
    int status = 0;
    require(::waitpid(child, &status, 0) == child, check_, "lost the child that tries a waiver");
    return status != 0;
  }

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
      contract_run run = {options_.waivers, nullptr, options_.on_throw, point, false, transcript()};
      if (!holds(steps, run, point == 0)) {
        failure_ = run.log;
        if (run.last_call)
          failure_.add("\nIf that is known: waive(\"%s%s\", reason)", point ? "throwing " : "",
                       run.last_call);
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
