/* Has a program write its coverage counts when it aborts. It must compile in silence as any C or C++. */
#pragma GCC system_header
#include <signal.h>

#ifdef __cplusplus
extern "C"
#endif
void __gcov_dump(void);

static void dgrun_write_counts(int number) {
  signal(number, SIG_DFL);
  __gcov_dump();
  raise(number);
}

__attribute__((constructor)) static void dgrun_watch_abort(void) {
  void (*earlier)(int) = signal(SIGABRT, dgrun_write_counts);
  if (earlier != SIG_DFL) signal(SIGABRT, earlier);
}
