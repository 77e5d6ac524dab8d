/* Ten short workloads for it/benchmark/detector. TEST chooses one. The test that PLANTED names
   does MORE_WORK percent more rounds, and touches MORE_PAGES more pages. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifndef PLANTED
#define PLANTED -1
#endif
#ifndef MORE_WORK
#define MORE_WORK 0
#endif
#ifndef MORE_PAGES
#define MORE_PAGES 0
#endif

/* Volatile, so that a planted test differs in two numbers and not in its code. */
static volatile int rounds = 100 + (TEST == PLANTED ? MORE_WORK : 0);
static volatile int pages = 1 + (TEST == PLANTED ? MORE_PAGES : 0);
static volatile unsigned long sink;
static unsigned long state = 1;
static int numbers[1 << 14];
static char text[1 << 14];

static inline unsigned long next(void) {
  state ^= state << 13;
  state ^= state >> 7;
  return state ^= state << 17;
}

static inline int order(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }

static inline unsigned long calls(int n) { return n < 2 ? sink & 1 : calls(n - 1) + calls(n - 2); }

static void round_of_work(void) {
  unsigned long sum = 0;
  double real = 0;
  switch (TEST) {
    case 0: /* integer arithmetic */
      for (int i = 0; i < 56000; i++) sum += next();
      break;
    case 1: /* sorting */
      for (int i = 0; i < 1400; i++) numbers[i] = next() & 0xffffff;
      qsort(numbers, 1400, sizeof *numbers, order);
      break;
    case 2: /* floating point */
      for (int i = 1; i < 9000; i++) real += sin(i + (double)(sink & 1));
      break;
    case 3: /* formatting */
      for (int i = 0; i < 1700; i++) sum += snprintf(text, 64, "%lu", next());
      break;
    case 4: /* parsing */
      for (int i = 0; i < 1400; i++) real += strtod(i & 1 ? "3.14159265358979" : "2.5e-17", NULL);
      break;
    case 5: /* allocation */
      for (int i = 0; i < 9000; i++) {
        static void *volatile blocks[64];
        free(blocks[i % 64]);
        blocks[i % 64] = malloc(16 + next() % 512);
      }
      break;
    case 6: /* a table, read and written at random */
      for (int i = 0; i < 50000; i++) sum += numbers[next() % (1 << 14)]++;
      break;
    case 7: /* recursion */
      sum = calls(23);
      break;
    case 8: /* branches that cannot be foreseen */
      for (int i = 0; i < 16000; i++)
        if (next() & 16) sink++;
      break;
    default: /* hashing */
      for (int i = 0; i < 96000; i++) sum = (sum ^ text[i % sizeof text]) * 1099511628211UL + sink;
  }
  sink += sum + (unsigned long)(real != 0);
}

int main(void) {
  volatile char *memory = malloc(pages * 4096L);
  for (int i = 0; i < pages; i++) memory[i * 4096L] = 1;
  for (int i = 0; i < rounds; i++) round_of_work();
  return 0;
}
