// A checking std::pmr::memory_resource, where the standard library has <memory_resource>.
#ifndef DGRUN_MEMORY_RESOURCE_H
#define DGRUN_MEMORY_RESOURCE_H

#if __cplusplus >= 201703L
#if __has_include(<memory_resource>)

#include <dgrun/failure_points.h>
#include <dgrun/ledger.h>

#include <memory_resource>
#include <new>

namespace __gnu_test {

// A block must be released once, with its size and alignment, to the resource that allocated it or
// to a copy of that resource.
class memory_resource : public std::pmr::memory_resource {
 public:
  memory_resource() noexcept : number_(dgrun_detail::add(dgrun_detail::the<census>().made, 1)) {}

  std::size_t number_of_active_allocations() const noexcept {
    return ledger::count_owned_by(number_);
  }

 protected:
  void* do_allocate(std::size_t bytes, std::size_t alignment) override {
    void* block = nullptr;
    if (dgrun_detail::must_fail("memory_resource::allocate") ||
        ::posix_memalign(&block, alignment < sizeof(void*) ? sizeof(void*) : alignment,
                         bytes == 0 ? 1 : bytes) != 0)
      DGRUN_THROW(std::bad_alloc());
    ledger::record({block, bytes, alignment, number_});
    dgrun_detail::add(dgrun_detail::the<dgrun_detail::live_resources>().allocator_bytes, bytes);
    return block;
  }

  void do_deallocate(void* block, std::size_t bytes, std::size_t alignment) override {
    ledger::release("memory_resource", {block, bytes, alignment, number_});
    dgrun_detail::subtract(dgrun_detail::the<dgrun_detail::live_resources>().allocator_bytes,
                           bytes);
    std::free(block);
  }

  bool do_is_equal(const std::pmr::memory_resource& other) const noexcept override {
#ifdef __cpp_rtti
    const memory_resource* same_kind = dynamic_cast<const memory_resource*>(&other);
    return same_kind && same_kind->number_ == number_;
#else
    return &other == this;
#endif
  }

 private:
  struct census {
    long made;
  };
  using ledger = dgrun_detail::ledger<census>;

  long number_;
};

// Makes a resource the default one until the end of the scope.
class default_resource_mgr {
 public:
  explicit default_resource_mgr(std::pmr::memory_resource* resource)
      : previous_(std::pmr::set_default_resource(resource)) {}
  default_resource_mgr(const default_resource_mgr&) = delete;
  default_resource_mgr& operator=(const default_resource_mgr&) = delete;
  ~default_resource_mgr() { std::pmr::set_default_resource(previous_); }

 private:
  std::pmr::memory_resource* previous_;
};

}  // namespace __gnu_test

#endif
#endif
#endif
