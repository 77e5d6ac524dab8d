// Who allocated each live block, and how, so that a wrong release is caught.
#ifndef DGRUN_LEDGER_H
#define DGRUN_LEDGER_H

#include <dgrun/support.h>

namespace dgrun_detail {

struct block {
  const void* address;
  std::size_t bytes;
  std::size_t alignment;
  long owner;
};

// A hash table on malloc, so that it disturbs neither a count of operator new nor the containers
// under test. Each Tag has its own, which works during static construction and destruction.
template <typename Tag>
class ledger {
 public:
  static void record(const block& allocated) {
    const locked table;
    if (table->size == table->bucket_count) grow(*table);
    entry* added = static_cast<entry*>(zeroed(1, sizeof(entry)));
    added->held = allocated;
    link(*table, added);
    ++table->size;
  }

  static void release(const char* who, const block& claimed) {
    const block held = take(who, claimed.address);
    if (held.owner != claimed.owner)
      fail("%s: a block allocated by number %ld was released by number %ld", who, held.owner,
           claimed.owner);
    if (held.bytes != claimed.bytes)
      fail("%s: a block of %lu bytes was released as %lu bytes", who, printable(held.bytes),
           printable(claimed.bytes));
    if (held.alignment != claimed.alignment)
      fail("%s: a block aligned to %lu was released as aligned to %lu", who,
           printable(held.alignment), printable(claimed.alignment));
  }

  static std::size_t count_owned_by(long owner) {
    const locked table;
    std::size_t count = 0;
    for (std::size_t i = 0; i != table->bucket_count; ++i)
      for (const entry* each = table->buckets[i]; each; each = each->next)
        if (each->held.owner == owner) ++count;
    return count;
  }

 private:
  struct entry {
    block held;
    entry* next;
  };

  struct state {
    entry** buckets;
    std::size_t bucket_count;
    std::size_t size;
    bool busy;
  };

  struct locked {
    locked() {
      while (__atomic_test_and_set(&the<state>().busy, __ATOMIC_ACQUIRE)) {
      }
    }
    ~locked() { __atomic_clear(&the<state>().busy, __ATOMIC_RELEASE); }
    state& operator*() const { return the<state>(); }
    state* operator->() const { return &the<state>(); }
  };

  static unsigned long printable(std::size_t number) { return number; }

  static void* zeroed(std::size_t count, std::size_t size) {
    void* memory = std::calloc(count, size);
    require(memory != 0, "testsuite_allocator.h", "no memory left for the record of blocks");
    return memory;
  }

  static entry*& bucket(const state& table, const void* address) {
    return table.buckets[reinterpret_cast<std::size_t>(address) % table.bucket_count];
  }

  static void link(state& table, entry* added) {
    entry*& head = bucket(table, added->held.address);
    added->next = head;
    head = added;
  }

  static void grow(state& table) {
    entry** const old_buckets = table.buckets;
    const std::size_t old_count = table.bucket_count;
    table.bucket_count = 2 * old_count + 61;  // odd, as addresses are multiples of 16
    table.buckets = static_cast<entry**>(zeroed(table.bucket_count, sizeof(entry*)));
    for (std::size_t i = 0; i != old_count; ++i)
      while (entry* moved = old_buckets[i]) {
        old_buckets[i] = moved->next;
        link(table, moved);
      }
    std::free(old_buckets);
  }

  static block take(const char* who, const void* address) {
    const locked table;
    if (table->size != 0)
      for (entry** at = &bucket(*table, address); *at; at = &(*at)->next)
        if ((*at)->held.address == address) {
          entry* found = *at;
          const block held = found->held;
          *at = found->next;
          std::free(found);
          --table->size;
          return held;
        }
    fail("%s: a block was released twice, or was never allocated", who);
  }
};

}  // namespace dgrun_detail

#endif
