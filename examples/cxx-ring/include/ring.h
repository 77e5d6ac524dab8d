#pragma once

#include <array>
#include <cassert>
#include <cstddef>
#include <optional>
#include <utility>

/// A queue that keeps the last Capacity values pushed.
template <typename T, std::size_t Capacity>
class ring {
  static_assert(Capacity > 0, "a ring needs room for a value");

 public:
  void push(T value) {
    if (size_ == Capacity) pop();
    slots_[(first_ + size_++) % Capacity] = std::move(value);
  }

  T pop() {
    assert(size_ > 0 && "pop from an empty ring");
    T value = std::move(*slots_[first_]);
    slots_[first_].reset();
    first_ = (first_ + 1) % Capacity;
    --size_;
    return value;
  }

  [[nodiscard]] bool empty() const { return size_ == 0; }

 private:
  std::array<std::optional<T>, Capacity> slots_{};
  std::size_t first_ = 0;
  std::size_t size_ = 0;
};
