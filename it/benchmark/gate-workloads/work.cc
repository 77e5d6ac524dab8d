// The library of it/benchmark/gate: four workloads of about 10 ms at 100 rounds.
#include <algorithm>
#include <cstdio>
#include <map>
#include <vector>

// The script writes in each test's rounds. Volatile, so that only the numbers differ.
static volatile int rounds[] = {ROUNDS};
static unsigned long state = 1;

static unsigned long next() {
  state ^= state << 13;
  state ^= state >> 7;
  return state ^= state << 17;
}

static unsigned long round_of_work(int kind) {
  unsigned long sum = 0;
  if (kind == 0) {
    std::vector<int> numbers(2000);
    for (int& number : numbers) number = next() & 0xffffff;
    std::sort(numbers.begin(), numbers.end());
    sum = numbers[0];
  } else if (kind == 1) {
    std::map<int, int> tree;
    for (int i = 0; i < 1200; i++) tree[next() & 0xffff]++;
    sum = tree.size();
  } else if (kind == 2) {
    for (int i = 0; i < 50000; i++) sum += next();
  } else {
    char text[32];
    for (int i = 0; i < 1700; i++) sum += std::snprintf(text, sizeof text, "%lu", next());
  }
  return sum;
}

unsigned long work(int test) {
  unsigned long sum = 0;
  for (int i = 0; i < rounds[test]; i++) sum += round_of_work(test % 4);
  return sum;
}
