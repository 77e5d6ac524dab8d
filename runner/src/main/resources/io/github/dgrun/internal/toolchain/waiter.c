/* Runs its arguments, ends as a shell would, and writes to NOTE what that status hides: the name of
   the signal, or nothing if the program exited. It is both C and C++. Waiter defines NOTE and SIGNALS. */
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

int main(int count, char** words) {
  sigset_t all, usual;
  int status;
  pid_t child;
  FILE* note;
  /* The program may signal its whole group. */
  sigfillset(&all);
  sigprocmask(SIG_BLOCK, &all, &usual);
  if (count < 2 || (child = fork()) < 0) return 126;
  if (child == 0) {
    sigprocmask(SIG_SETMASK, &usual, 0);
    execvp(words[1], words + 1);
    perror(words[1]);
    _exit(127);
  }
  while (waitpid(child, &status, 0) < 0)
    if (errno != EINTR) return 126;
  if ((note = fopen(NOTE, "w")) != 0) {
#define NAME(signal) if (WTERMSIG(status) == signal) fputs(#signal, note); else
    if (WIFSIGNALED(status)) {
      SIGNALS fprintf(note, "signal %d", WTERMSIG(status));
    }
    fputc('\n', note);
    fclose(note);
  }
  return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}
