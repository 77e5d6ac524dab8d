// Measures sections of a test, and reports them to check-performance.
//
//   __gnu_test::time_counter time;
//   __gnu_test::resource_counter resources;
//   start_counters(time, resources);
//   work();
//   stop_counters(time, resources);
//   report_performance(__FILE__, "work", time, resources);
#ifndef DGRUN_TESTSUITE_PERFORMANCE_H
#define DGRUN_TESTSUITE_PERFORMANCE_H

#include <dgrun/support.h>
#include <stdint.h>
#include <sys/resource.h>
#include <time.h>

#include <cstring>  // this and <vector>: libstdc++'s performance tests count on them
#include <sstream>
#include <string>
#include <vector>

#ifdef __GLIBC__
#if __GLIBC_PREREQ(2, 33)
#include <malloc.h>
#define DGRUN_KNOWS_HEAP_SIZE 1
#endif
#endif

namespace dgrun_detail {

inline struct rusage usage_now(int who) {
  struct rusage usage;
  require(::getrusage(who, &usage) == 0, "testsuite_performance.h", "getrusage failed");
  return usage;
}

struct time_reading {
  static time_reading now() {
    const struct rusage children = usage_now(RUSAGE_CHILDREN);
    const struct rusage own = usage_now(RUSAGE_SELF);
    struct timespec clock;
    require(::clock_gettime(CLOCK_MONOTONIC, &clock) == 0, "time_counter", "no monotonic clock");
    const time_reading reading = {int64_t(clock.tv_sec) * 1000000000 + clock.tv_nsec,
                                  nanoseconds(own.ru_utime) + nanoseconds(children.ru_utime),
                                  nanoseconds(own.ru_stime) + nanoseconds(children.ru_stime)};
    return reading;
  }

  static int64_t nanoseconds(const struct timeval& time) {
    return (int64_t(time.tv_sec) * 1000000 + time.tv_usec) * 1000;
  }

  void advance(const time_reading& from, const time_reading& to) {
    real += to.real - from.real;
    user += to.user - from.user;
    system += to.system - from.system;
  }

  int64_t real;
  int64_t user;
  int64_t system;
};

struct resource_reading {
  static resource_reading now() {
    resource_reading reading = {0, usage_now(RUSAGE_SELF).ru_majflt};
#ifdef DGRUN_KNOWS_HEAP_SIZE
    const struct mallinfo2 heap = ::mallinfo2();
    reading.heap_bytes = static_cast<int64_t>(heap.uordblks + heap.hblkhd);
#endif
    return reading;
  }

  int64_t heap_bytes;
  int64_t hard_faults;
};

// The change in a Reading from the last start to the stop, or to now while it runs.
template <typename Reading>
class interval {
 public:
  interval() : phase_(idle), start_(), stop_() {}

  void clear() { *this = interval(); }

  void start() {
    phase_ = running;
    start_ = Reading::now();
  }

  void stop() {
    stop_ = Reading::now();
    require(was_started(), "testsuite_performance.h", "a counter was stopped but never started");
    phase_ = stopped;
  }

  bool was_started() const { return phase_ != idle; }

 protected:
  // Goes on from the stop, leaving out the pause.
  void resume() {
    if (phase_ == idle) start();
    if (phase_ == running) return;
    start_.advance(stop_, Reading::now());
    phase_ = running;
  }

  int64_t change_in(int64_t Reading::*field) const {
    return (phase_ == running ? Reading::now() : stop_).*field - start_.*field;
  }

 private:
  enum phase { idle, running, stopped };

  phase phase_;
  Reading start_;
  Reading stop_;
};

// One line for the runner.
class report_line {
 public:
  explicit report_line(const char* kind) {
    text_.imbue(std::locale::classic());  // the test's own locale may group digits
    text_.precision(17);
    text_ << "dgrun-" << kind << " 1";
  }

  template <typename Value>
  report_line& with(const char* name, const Value& value) {
    text_ << ' ' << name << '=' << value;
    return *this;
  }

  void print() const {
    std::string line = text_.str();
    for (std::size_t i = 0; i != line.size(); ++i)
      if (static_cast<unsigned char>(line[i]) < ' ') line[i] = ' ';
    dgrun_detail::print(stdout, (line + '\n').c_str());
  }

 private:
  std::ostringstream text_;
};

}  // namespace dgrun_detail

namespace __gnu_test {

// All three times are in nanoseconds. The processor times are those of the whole process, and of the
// children that it has waited for.
class time_counter : public dgrun_detail::interval<dgrun_detail::time_reading> {
 public:
  void restart() { resume(); }

  int64_t real_time() const { return change_in(&dgrun_detail::time_reading::real); }
  int64_t user_time() const { return change_in(&dgrun_detail::time_reading::user); }
  int64_t system_time() const { return change_in(&dgrun_detail::time_reading::system); }
};

class resource_counter : public dgrun_detail::interval<dgrun_detail::resource_reading> {
 public:
  // The bytes by which the heap in use grew: 0 if it shrank, or if the C library does not tell.
  int64_t allocated_memory() const {
    const int64_t growth = change_in(&dgrun_detail::resource_reading::heap_bytes);
    return growth > 0 ? growth : 0;
  }

  int64_t hard_page_fault() const {
    return change_in(&dgrun_detail::resource_reading::hard_faults);
  }
};

// The clock starts last and stops first, so that it does not time the walk over the heap.
inline void start_counters(time_counter& time, resource_counter& resources) {
  resources.start();
  time.start();
}

inline void stop_counters(time_counter& time, resource_counter& resources) {
  time.stop();
  resources.stop();
}

inline void clear_counters(time_counter& time, resource_counter& resources) {
  time.clear();
  resources.clear();
}

// Prints one line for the runner, which knows the file already. What was not measured is left out.
inline void report_performance(const std::string& /* file */, const std::string& section,
                               const time_counter& time, const resource_counter& resources) {
  dgrun_detail::require(time.was_started() || resources.was_started(), "report_performance",
                        "neither counter was started");
  dgrun_detail::report_line line("performance");
  if (time.was_started()) {
    line.with("real_ns", time.real_time());
    line.with("user_ns", time.user_time()).with("system_ns", time.system_time());
  }
  if (resources.was_started()) {
#ifdef DGRUN_KNOWS_HEAP_SIZE
    line.with("memory_bytes", resources.allocated_memory());
#endif
    line.with("page_faults", resources.hard_page_fault());
  }
  line.with("section", section).print();
}

enum counter_direction { lower_is_better, higher_is_better };

// Reports a figure of the test's own, which is compared as times are. It must not be negative.
inline void report_counter(const std::string& name, double value, const std::string& unit,
                           counter_direction direction) {
  dgrun_detail::report_line line("counter");
  line.with("value", value).with("better", direction == lower_is_better ? "lower" : "higher");
  line.with("unit", unit).with("name", name).print();
}

// Says how much a section processed. The report shows that amount a second.
inline void report_processed(const std::string& section, double amount, const std::string& unit) {
  dgrun_detail::report_line line("rate");
  line.with("value", amount).with("unit", unit).with("section", section).print();
}

// States how the times of the sections named FAMILY/SIZE may grow: as "1", "log n", "n", "n log n",
// "n^2" or "n^3".
inline void expect_complexity(const std::string& family, const std::string& bound) {
  dgrun_detail::report_line("complexity").with("bound", bound).with("section", family).print();
}

}  // namespace __gnu_test

// The benchmarks that need these global names are built with one of the two macros.
#if defined(TEST_S1) || defined(TEST_T1)
#include <dgrun/container_benchmarks.h>
#endif

#endif
