// To pop an empty stack is undefined, so only a sanitizer can show it.
// { dg-require-effective-target sanitize_undefined }
// { dg-shouldfail "the stack is empty" }
// { dg-output "index -1 out of bounds" }
#include <stack.h>

int main() {
  Stack<int> stack;
  static_cast<void>(stack.pop());
}
