// testsuite_performance.h

#include <sys/wait.h>
#include <unistd.h>

struct grouping_digits : std::numpunct<char> {
  virtual std::string do_grouping() const { return "\1"; }
};

PRINTS(report_is_one_line,
       "\\Adgrun-performance 1 real_ns=\\d+ user_ns=\\d+ system_ns=\\d+ memory_bytes=[1-9]\\d{6} "
       "page_faults=\\d+ section=two lines\\n\\z") {
  std::locale::global(std::locale(std::locale::classic(), new grouping_digits));
  time_counter time;
  resource_counter resources;
  start_counters(time, resources);
  const std::vector<char> held(2000000);
  stop_counters(time, resources);
  report_performance(__FILE__, "two\nlines", time, resources);
}

PRINTS(what_was_not_measured_is_left_out, "system_ns=\\d+ section=time only") {
  time_counter time;
  time.start();
  time.stop();
  report_performance(__FILE__, "time only", time, resource_counter());
}

PASSES(times_are_in_nanoseconds) {
  time_counter time;
  time.start();
  const struct timespec pause = {0, 2000000};
  nanosleep(&pause, 0);
  while (time.user_time() == 0) {
  }
  time.stop();
  const int64_t stopped = time.real_time();
  VERIFY(stopped >= 2000000 && time.user_time() >= 1000 && time.real_time() == stopped);
  time.restart();
  time.stop();
  VERIFY(time.real_time() >= stopped);
  time.clear();
  VERIFY(time.real_time() == 0);
}

PASSES(the_time_of_a_child_counts) {
  time_counter time;
  time.start();
  const pid_t child = fork();
  if (child == 0) {
    while (clock() < CLOCKS_PER_SEC / 50) {
    }
    _exit(0);
  }
  VERIFY(waitpid(child, 0, 0) == child);
  time.stop();
  VERIFY(time.user_time() + time.system_time() >= 19000000);
}

ABORTS(report_of_nothing, "report_performance: neither counter was started") {
  report_performance(__FILE__, "", time_counter(), resource_counter());
}

ABORTS(stop_without_start, "stopped but never started") { time_counter().stop(); }
