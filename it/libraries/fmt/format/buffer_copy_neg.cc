// { dg-do compile }
#include <fmt/format.h>

void copy(const fmt::memory_buffer& full) {
  fmt::memory_buffer twin(full);  // { dg-error "deleted" }
}
