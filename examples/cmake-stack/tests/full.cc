// There is no room for a fifth, and nothing catches the exception.
// { dg-exit SIGABRT }
// { dg-output "the stack is full" }
#include <stack.h>

int main() {
  Stack<int> stack;
  for (int i = 0; i <= STACK_CAPACITY; i++) stack.push(i);
}
