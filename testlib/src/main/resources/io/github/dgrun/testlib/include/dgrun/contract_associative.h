// The operations of a set or a map, ordered or not, beside the standard's ordered one of its kind.
// C++14 and later.
#ifndef DGRUN_CONTRACT_ASSOCIATIVE_H
#define DGRUN_CONTRACT_ASSOCIATIVE_H

#include <dgrun/contract_twins.h>

#include <map>
#include <set>

namespace dgrun_detail {

// What kind of associative container this is, told from its members.
template <typename Container>
struct associative_kind {
  using key = typename Container::key_type;
  using value = typename Container::value_type;

  template <typename C>
  static typename C::key_compare order_of(int);
  template <typename C>
  static void order_of(long);
  template <typename C>
  static typename C::mapped_type mapped_of(int);
  template <typename C>
  static key mapped_of(long);

  static constexpr bool is_map = !std::is_same<key, value>::value;
  static constexpr bool is_ordered = !std::is_void<decltype(order_of<Container>(0))>::value;
  static constexpr bool is_multi =
      std::is_same<decltype(std::declval<Container&>().insert(std::declval<const value&>())),
                   typename Container::iterator>::value;

  using mapped = decltype(mapped_of<Container>(0));
  using order = std::conditional_t<is_ordered, decltype(order_of<Container>(0)), std::less<key>>;
  using model = std::conditional_t<
      is_map,
      std::conditional_t<is_multi, std::multimap<key, mapped, order>, std::map<key, mapped, order>>,
      std::conditional_t<is_multi, std::multiset<key, order>, std::set<key, order>>>;
};

template <typename Container, typename Kind = associative_kind<Container>>
class associative_steps : public twins<Container, typename Kind::model, Kind::is_ordered> {
  using base = twins<Container, typename Kind::model, Kind::is_ordered>;
  using Key = typename Kind::key;
  using Value = typename Kind::value;
  using base::call;

 public:
  using base::base;

  void take(int operation, const int (&numbers)[4]) {
    number_ = numbers[0] % (numbers[3] % 4 == 3 ? 24 : 5);
    std::vector<Value> values;
    for (int i = 0; i != base::count_from(numbers[1]); ++i)
      values.push_back(make(number_ + i, numbers[2]));
    transcript list;
    print_list(list, values);

    operation %= base::common_operations + 19;
    if (operation < 10) return insert(operation % 5, make(number_, numbers[2]), values, list.text());
    if (operation < 19) return use_key(operation - 10, Key(number_));
    this->take_common(operation - 19, values, list.text());
  }

 private:
  static Value make(int key, int, std::false_type) { return Value(key); }

  // An unordered container may keep equal keys in any order, so they must look alike.
  static Value make(int key, int mapped, std::true_type) {
    const bool alike = Kind::is_multi && !Kind::is_ordered;
    return Value(Key(key), typename Kind::mapped(alike ? key : mapped % 10));
  }

  static Value make(int key, int mapped) {
    return make(key, mapped, std::integral_constant<bool, Kind::is_map>());
  }

  // An iterator as its index where there is an order, and otherwise as its element.
  template <typename C, typename Iterator>
  static long result(const C& c, Iterator at) {
    const long index = base::index_in(c, at);
    if (Kind::is_ordered || index < 0) return index;
    return at == c.end() ? -2 : number_of(*at);
  }

  // An insertion that was refused is below zero.
  template <typename C, typename Iterator>
  static long result(const C& c, std::pair<Iterator, bool> inserted) {
    return inserted.second ? result(c, inserted.first) : -10 - result(c, inserted.first);
  }

  void insert(int operation, const Value& value, const std::vector<Value>& values,
              const char* list) {
    transcript one;
    print_value(one, value);
    const auto standard = atomic_from::standard;
    switch (operation) {
      case 0:
        return call(standard, DGRUN_GIVES(result(c, c.insert(value))), "c.insert(%s);", one.text());
      case 1:
        return call(standard, DGRUN_GIVES(result(c, c.emplace(value))), "c.emplace(Value(%s));",
                    one.text());
      case 2:
        return call(standard, DGRUN_GIVES(result(c, c.insert(c.begin(), value))),
                    "c.insert(c.begin(), %s);", one.text());
      case 3:
        return call(standard, DGRUN_GIVES(result(c, c.emplace_hint(c.end(), value))),
                    "c.emplace_hint(c.end(), Value(%s));", one.text());
      default:
        return call(atomic_from::strong,
                    DGRUN_DOES(c.insert(values.data(), values.data() + values.size())),
                    "c.insert(first, last);  // %s", list);
    }
  }

  void use_key(int operation, const Key& key) {
    const auto never = atomic_from::never, always = atomic_from::basic;
    switch (operation) {
      case 0:
        return call(never, DGRUN_GIVES(c.erase(key)), "c.erase(%d);", number_);
      case 1:
        if (this->model_.count(key) == 0) return;
        return call(never, [&](auto& c) {
          const auto found = c.equal_range(key);
          if (found.first == found.second) return -1L;
          const long next = result(c, c.erase(found.first));
          return Kind::is_ordered ? next : 0;
        }, "c.erase(c.equal_range(%d).first);", number_);
      case 2:
        return call(never, [&](auto& c) {
          const auto found = c.equal_range(key);
          const long next = result(c, c.erase(found.first, found.second));
          return Kind::is_ordered ? next : 0;
        }, "{ auto r = c.equal_range(%d); c.erase(r.first, r.second); }", number_);
      case 3:
        return call(always, DGRUN_GIVES(c.count(key)), "c.count(%d);", number_);
      case 4:  // Of equal keys, any may be found.
        return call(always, [&](auto& c) {
          const auto found = c.find(key);
          return Kind::is_multi ? long(found != c.end()) : result(c, found);
        }, "c.find(%d);", number_);
      case 5:
        return call(always, [&](auto& c) {
          const auto found = c.equal_range(key);
          return static_cast<long>(std::distance(found.first, found.second));
        }, "c.equal_range(%d);  // its length", number_);
      case 6:
        return call(always, [&](auto& c) -> decltype((void)c.lower_bound(key), 0L) {
          return result(c, c.lower_bound(key));
        }, "c.lower_bound(%d);", number_);
      case 7:
        return call(always, [&](auto& c) -> decltype((void)c.upper_bound(key), 0L) {
          return result(c, c.upper_bound(key));
        }, "c.upper_bound(%d);", number_);
      default:
        return call(atomic_from::standard, [&](auto& c) -> decltype(number_of(c[key])) {
          return number_of(c[key]);
        }, "c[%d];", number_);
    }
  }

  int number_ = 0;
};

}  // namespace dgrun_detail

#endif
