#include <stack.h>
#include <testsuite_hooks.h>

int main() {
  Stack<int> stack;
  stack.push(1);
  stack.push(2);
  VERIFY(stack.pop() == 2);
  VERIFY(stack.pop() == 1);
}
