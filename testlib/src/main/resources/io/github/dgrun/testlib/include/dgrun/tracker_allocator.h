// An allocator that counts bytes, constructions and destructions.
#ifndef DGRUN_TRACKER_ALLOCATOR_H
#define DGRUN_TRACKER_ALLOCATOR_H

#include <dgrun/allocator_adaptor.h>

namespace dgrun_detail {

struct tracker_totals {
  std::size_t allocated_bytes;
  std::size_t released_bytes;
  int constructions;
  int destructions;
};

}  // namespace dgrun_detail

namespace __gnu_test {

// The totals of every tracker_allocator since the last reset.
class tracker_allocator_counter {
 public:
  typedef std::size_t size_type;

  // These two count bytes, not calls.
  static size_type get_allocation_count() { return dgrun_detail::load(totals().allocated_bytes); }
  static size_type get_deallocation_count() { return dgrun_detail::load(totals().released_bytes); }

  static int get_construct_count() { return dgrun_detail::load(totals().constructions); }
  static int get_destruct_count() { return dgrun_detail::load(totals().destructions); }
  static void reset() { totals() = dgrun_detail::tracker_totals(); }

 private:
  template <typename, typename>
  friend class tracker_allocator;

  static dgrun_detail::tracker_totals& totals() {
    return dgrun_detail::the<dgrun_detail::tracker_totals>();
  }
};

template <typename T, typename Inner = std::allocator<T> >
class tracker_allocator : public dgrun_detail::allocator_adaptor<T, Inner> {
  typedef dgrun_detail::allocator_adaptor<T, Inner> adaptor;

 public:
  typedef typename adaptor::pointer pointer;
  typedef typename adaptor::size_type size_type;

  template <typename U>
  struct rebind {
    typedef tracker_allocator<U, typename dgrun_detail::rebound<Inner, U>::type> other;
  };

  tracker_allocator() DGRUN_NOEXCEPT {}
  explicit tracker_allocator(const Inner& original) DGRUN_NOEXCEPT : adaptor(original) {}

  template <typename U, typename OtherInner>
  tracker_allocator(const tracker_allocator<U, OtherInner>& other) DGRUN_NOEXCEPT
      : adaptor(Inner(other.inner())) {}

  pointer allocate(size_type count, const void* = 0) {
    const pointer block = this->obtain(count, "tracker_allocator::allocate");
    dgrun_detail::add(tracker_allocator_counter::totals().allocated_bytes, count * sizeof(T));
    return block;
  }

  void deallocate(pointer block, size_type count) {
    dgrun_detail::add(tracker_allocator_counter::totals().released_bytes, count * sizeof(T));
    this->give_back(block, count);
  }

#if __cplusplus >= 201103L
  typedef dgrun_detail::types_of<Inner> inner_traits;
  typedef typename inner_traits::is_always_equal is_always_equal;
  typedef typename inner_traits::propagate_on_container_swap propagate_on_container_swap;
  typedef typename inner_traits::propagate_on_container_copy_assignment
      propagate_on_container_copy_assignment;
  typedef typename inner_traits::propagate_on_container_move_assignment
      propagate_on_container_move_assignment;

  tracker_allocator select_on_container_copy_construction() const {
    return tracker_allocator(inner_traits::select_on_container_copy_construction(this->inner()));
  }

  template <typename U, typename... Arguments>
  void construct(U* place, Arguments&&... arguments) {
    adaptor::construct(place, std::forward<Arguments>(arguments)...);
    dgrun_detail::add(tracker_allocator_counter::totals().constructions, 1);
  }
#else
  template <typename U>
  void construct(pointer place, const U& value) {
    adaptor::construct(place, value);
    dgrun_detail::add(tracker_allocator_counter::totals().constructions, 1);
  }
#endif

  template <typename U>
  void destroy(U* object) {
    adaptor::destroy(object);
    dgrun_detail::add(tracker_allocator_counter::totals().destructions, 1);
  }
};

template <typename T, typename A, typename U, typename B>
bool operator==(const tracker_allocator<T, A>& a, const tracker_allocator<U, B>& b) DGRUN_NOEXCEPT {
  return a.inner() == A(b.inner());
}

template <typename T, typename A, typename U, typename B>
bool operator!=(const tracker_allocator<T, A>& a, const tracker_allocator<U, B>& b) DGRUN_NOEXCEPT {
  return !(a == b);
}

// Whether the totals are as expected. If not, it says so on standard error, under the label.
inline bool check_construct_destroy(const char* label, int constructions, int destructions) {
  const int constructed = tracker_allocator_counter::get_construct_count();
  const int destroyed = tracker_allocator_counter::get_destruct_count();
  if (constructed == constructions && destroyed == destructions) return true;
  std::fprintf(stderr, "%s: expected %d constructions and %d destructions, counted %d and %d\n",
               label, constructions, destructions, constructed, destroyed);
  return false;
}

}  // namespace __gnu_test

#endif
