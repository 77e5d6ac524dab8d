/* meter FILE COMMAND...: runs the command, and writes to FILE what the system charged it with.
   A process inherits the peak memory of the one that forked it, so the parent must be this small
   and not a JVM. The text is both C and C++, so that either compiler will do. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#ifdef __APPLE__
#define RSS_UNIT 1LL
#else
#define RSS_UNIT 1024LL
#endif

static long long now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1000000000LL + time.tv_nsec;
}

static long long nanos(struct timeval time) {
  return time.tv_sec * 1000000000LL + time.tv_usec * 1000LL;
}

struct schedule {
  long long running, waiting;
};

/* How long a first thread ran, and stood in line for a processor. Linux tells until it is reaped. */
static struct schedule schedule_of(pid_t process) {
  char name[64];
  struct schedule times = {0, 0};
  FILE *file;
  snprintf(name, sizeof name, "/proc/%ld/schedstat", (long)process);
  if ((file = fopen(name, "r")) != NULL) {
    if (fscanf(file, "%lld %lld", &times.running, &times.waiting) != 2) times.waiting = 0;
    fclose(file);
  }
  return times;
}

static int fail(const char *what) {
  fprintf(stderr, "dgrun's meter: %s: %s\n", what, strerror(errno));
  return 127;
}

int main(int count, char **words) {
  long long start, real, waiting, own;
  struct schedule test;
  struct rusage usage;
  siginfo_t end;
  int status;
  pid_t child;
  FILE *file;

  if (count < 3) return 127;
  start = now();
  own = schedule_of(getpid()).waiting;
  if ((child = fork()) < 0) return fail("fork");
  if (child == 0) {
    execvp(words[2], words + 2);
    _exit(fail(words[2]));
  }
  while (waitid(P_PID, child, &end, WEXITED | WNOWAIT) != 0)
    if (errno != EINTR) return fail("waitid");
  /* This program too stands in line before it sees the end, though partly while the test runs. */
  own = schedule_of(getpid()).waiting - own;
  real = now() - start;
  test = schedule_of(child);
  waiting = test.waiting + own;
  if (own > 0 && waiting > real - test.running) waiting = real > test.running ? real - test.running : 0;
  if (wait4(child, &status, 0, &usage) != child) return fail("wait4");

  if ((file = fopen(words[1], "w")) == NULL) return fail(words[1]);
  fprintf(file, "real_ns=%lld queued_ns=%lld user_ns=%lld system_ns=%lld", real, waiting,
          nanos(usage.ru_utime), nanos(usage.ru_stime));
  fprintf(file, " memory_bytes=%lld page_faults=%ld\n", usage.ru_maxrss * RSS_UNIT,
          (long)usage.ru_majflt);
  if (fclose(file) != 0) return fail(words[1]);
  return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}
