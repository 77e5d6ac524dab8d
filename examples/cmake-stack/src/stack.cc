#include <stack.h>

#include <stdexcept>

void check_room(int size) {
  if (size >= STACK_CAPACITY) throw std::length_error("the stack is full");
}
