/* Prints a program's exit status, for boards that do not pass it on. Tests may build this as C++. */
#include <stdio.h>
#ifdef __cplusplus
extern "C" {
#endif

int __real_main(int, char**, char**);
void __real_exit(int);
void __real__exit(int);
void __real_abort(void);

/* The last report counts, so a destructor that aborts after exit(0) is seen. */
static void report(int status) {
  printf("\n*** EXIT code %u\n", (unsigned) status);
  fflush(stdout);
}

void __wrap_exit(int status) {
  report(status);
  __real_exit(status);
}

void __wrap__exit(int status) {
  report(status);
  __real__exit(status);
}

void __wrap_abort(void) {
  report(134);
  __real_abort();
}

int __wrap_main(int count, char** arguments, char** environment) {
  int status = __real_main(count, arguments, environment);
  __wrap_exit(status);
  return status;
}

#ifdef __cplusplus
}
#endif
