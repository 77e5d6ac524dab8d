#pragma once

#include <type_traits>

// Throws std::length_error if a stack of this size is full.
void check_room(int size);

// A stack that never allocates.
template <class T>
class Stack {
  static_assert(std::is_trivially_copyable_v<T>, "a Stack holds only trivial types");

 public:
  void push(T value) {
    check_room(size_);
    items_[size_++] = value;
  }
  [[nodiscard]] T pop() { return items_[--size_]; }

 private:
  T items_[STACK_CAPACITY];
  int size_ = 0;
};
