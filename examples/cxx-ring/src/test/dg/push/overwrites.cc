#include <ring.h>
#include <testsuite_hooks.h>

int main() {
  ring<int, 2> last;
  for (int i = 1; i <= 3; ++i) last.push(i);
  VERIFY(last.pop() == 2);
  VERIFY(last.pop() == 3);
  VERIFY(last.empty());
}
