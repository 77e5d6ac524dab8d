// Allocators with an identity, which show where a container's allocator came from.
#ifndef DGRUN_UNEQUAL_ALLOCATORS_H
#define DGRUN_UNEQUAL_ALLOCATORS_H

#include <dgrun/allocator_adaptor.h>
#include <dgrun/ledger.h>

#if __cplusplus >= 201103L
#include <type_traits>
#endif

namespace dgrun_detail {
struct personality_blocks;
}

namespace __gnu_test {

// Equal to another when their personalities are. A block must be released once, with its size, by
// an allocator of the personality that allocated it. It goes with the elements in a swap only.
template <typename T, typename Inner = std::allocator<T> >
class uneq_allocator : public dgrun_detail::allocator_adaptor<T, Inner> {
  typedef dgrun_detail::allocator_adaptor<T, Inner> adaptor;
  typedef dgrun_detail::ledger<dgrun_detail::personality_blocks> ledger;

 public:
  typedef typename adaptor::pointer pointer;
  typedef typename adaptor::size_type size_type;

  template <typename U>
  struct rebind {
    typedef uneq_allocator<U, typename dgrun_detail::rebound<Inner, U>::type> other;
  };

  uneq_allocator() DGRUN_NOEXCEPT : personality_(0) {}
  uneq_allocator(int personality) DGRUN_NOEXCEPT : personality_(personality) {}

  template <typename U, typename OtherInner>
  uneq_allocator(const uneq_allocator<U, OtherInner>& other) DGRUN_NOEXCEPT
      : adaptor(Inner(other.inner())),
        personality_(other.get_personality()) {}

  int get_personality() const DGRUN_NOEXCEPT { return personality_; }

  pointer allocate(size_type count, const void* = 0) {
    const pointer block = this->obtain(count, "uneq_allocator::allocate");
    ledger::record(describe(block, count));
    return block;
  }

  void deallocate(pointer block, size_type count) {
    if (!block && count == 0) return;  // libc++ releases the storage of an empty vector
    ledger::release("uneq_allocator", describe(block, count));
    this->give_back(block, count);
  }

#if __cplusplus >= 201103L
  typedef std::false_type is_always_equal;
  typedef std::false_type propagate_on_container_copy_assignment;
  typedef std::false_type propagate_on_container_move_assignment;
  typedef std::true_type propagate_on_container_swap;

  uneq_allocator select_on_container_copy_construction() const { return *this; }
#endif

 private:
  dgrun_detail::block describe(pointer block, size_type count) const {
    const dgrun_detail::block described = {dgrun_detail::raw_address(block), count * sizeof(T),
                                           __alignof__(T), personality_};
    return described;
  }

  int personality_;
};

template <typename T, typename A, typename U, typename B>
bool operator==(const uneq_allocator<T, A>& a, const uneq_allocator<U, B>& b) DGRUN_NOEXCEPT {
  return a.get_personality() == b.get_personality();
}

template <typename T, typename A, typename U, typename B>
bool operator!=(const uneq_allocator<T, A>& a, const uneq_allocator<U, B>& b) DGRUN_NOEXCEPT {
  return a.get_personality() != b.get_personality();
}

#if __cplusplus >= 201103L

// An uneq_allocator that goes with the elements in every copy, move and swap, or in none.
// It declares no operator== of its own, so that a test's own is the better match.
template <typename T, bool Propagates, typename Inner = std::allocator<T>>
class propagating_allocator : public uneq_allocator<T, Inner> {
 public:
  typedef std::integral_constant<bool, Propagates> propagate_on_container_copy_assignment;
  typedef std::integral_constant<bool, Propagates> propagate_on_container_move_assignment;
  typedef std::integral_constant<bool, Propagates> propagate_on_container_swap;

  template <typename U>
  struct rebind {
    typedef propagating_allocator<U, Propagates, typename dgrun_detail::rebound<Inner, U>::type>
        other;
  };

  propagating_allocator() noexcept {}
  propagating_allocator(int personality) noexcept : uneq_allocator<T, Inner>(personality) {}

  template <typename U, typename OtherInner>
  propagating_allocator(const propagating_allocator<U, Propagates, OtherInner>& other) noexcept
      : uneq_allocator<T, Inner>(other) {}

  propagating_allocator select_on_container_copy_construction() const {
    return Propagates ? *this : propagating_allocator();
  }
};

#endif

}  // namespace __gnu_test

#endif
