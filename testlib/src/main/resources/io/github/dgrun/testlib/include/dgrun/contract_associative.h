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

  // Whether its comparison, or its hash and equality, are transparent and take a lookup_key.
  template <typename C, typename = typename C::key_compare::is_transparent>
  static auto transparent(int)
      -> decltype(std::declval<typename C::key_compare>()(__gnu_test::lookup_key(), std::declval<key>()),
                  std::true_type());
  template <typename C, typename = typename C::hasher::is_transparent,
            typename = typename C::key_equal::is_transparent>
  static auto transparent(int)
      -> decltype(std::declval<typename C::hasher>()(__gnu_test::lookup_key()), std::true_type());
  template <typename C>
  static std::false_type transparent(long);

  using is_transparent =
      std::conditional_t<std::is_base_of<__gnu_test::fallible_value, key>::value,
                         decltype(transparent<Container>(0)), std::false_type>;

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

    operation %= base::common_operations + 28;
    if (operation < 10) return insert(operation % 5, make(number_, numbers[2]), values, list.text());
    if (operation < 19) return use_key(operation - 10, Key(number_));
    if (operation < 24) return look_up(operation - 19, typename Kind::is_transparent());
    if (operation < 28) return use_nodes(operation - 24, Key(number_), values, list.text());
    this->take_common(operation - 28, values, list.text());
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
        return call("insert", standard,
                    DGRUN_GIVES(result(c, c.insert(value))), "c.insert(%s);", one.text());
      case 1:
        return call("emplace", standard,
                    DGRUN_GIVES(result(c, c.emplace(value))), "c.emplace(Value(%s));",
                    one.text());
      case 2:
        return call("insert_hint", standard, DGRUN_GIVES(result(c, c.insert(c.begin(), value))),
                    "c.insert(c.begin(), %s);", one.text());
      case 3:
        return call("emplace_hint", standard,
                    DGRUN_GIVES(result(c, c.emplace_hint(c.end(), value))),
                    "c.emplace_hint(c.end(), Value(%s));", one.text());
      default:
        return call("insert", atomic_from::strong,
                    DGRUN_DOES(c.insert(values.data(), values.data() + values.size())),
                    "c.insert(first, last);  // %s", list);
    }
  }

  void use_key(int operation, const Key& key) {
    const auto never = atomic_from::never, always = atomic_from::basic;
    switch (operation) {
      case 0:
        return call("erase", never, DGRUN_GIVES(c.erase(key)), "c.erase(%d);", number_);
      case 1:
        if (this->model_.count(key) == 0) return;
        return call("erase", never, [&](auto& c) {
          const auto found = c.equal_range(key);
          if (found.first == found.second) return -1L;
          return erase_at(c, found.first, std::integral_constant<bool, Kind::is_ordered>());
        }, "c.erase(c.equal_range(%d).first);", number_);
      case 2:
        return call("erase", never, [&](auto& c) {
          const auto found = c.equal_range(key);
          const long next = result(c, c.erase(found.first, found.second));
          return Kind::is_ordered ? next : 0;
        }, "{ auto r = c.equal_range(%d); c.erase(r.first, r.second); }", number_);
      case 3:
        return call("count", always, DGRUN_GIVES(c.count(key)), "c.count(%d);", number_);
      case 4:  // Of equal keys, any may be found.
        return call("find", always, [&](auto& c) {
          const auto found = c.find(key);
          return Kind::is_multi ? long(found != c.end()) : result(c, found);
        }, "c.find(%d);", number_);
      case 5:
        return call("equal_range", always, [&](auto& c) {
          const auto found = c.equal_range(key);
          return static_cast<long>(std::distance(found.first, found.second));
        }, "c.equal_range(%d);  // its length", number_);
      case 6:
        return call("lower_bound", always, [&](auto& c) -> decltype((void)c.lower_bound(key), 0L) {
          return result(c, c.lower_bound(key));
        }, "c.lower_bound(%d);", number_);
      case 7:
        return call("upper_bound", always, [&](auto& c) -> decltype((void)c.upper_bound(key), 0L) {
          return result(c, c.upper_bound(key));
        }, "c.upper_bound(%d);", number_);
      default:
        return call("operator[]", atomic_from::standard,
                    [&](auto& c) -> decltype(number_of(c[key])) {
          return number_of(c[key]);
        }, "c[%d];", number_);
    }
  }

  template <typename C, typename Iterator>
  static long erase_at(C& c, Iterator at, std::true_type) {
    return result(c, c.erase(at));
  }
  // In a table the next element says nothing, and Abseil's do not return it.
  template <typename C, typename Iterator>
  static long erase_at(C& c, Iterator at, std::false_type) {
    return c.erase(at), 0;
  }

  // The model of a table is not transparent, so it gets a whole key.
  template <typename C>
  using key_for = std::conditional_t<std::is_same<C, Container&>::value, __gnu_test::lookup_key, Key>;

  void look_up(int, std::false_type) {}

  template <typename Transparent>
  void look_up(int operation, Transparent) {
    const auto always = atomic_from::basic;
    const int n = number_;
    switch (operation) {
      case 0:
        return call("count", always, [&](auto& c) -> decltype(long(c.count(key_for<decltype(c)>{0}))) {
          return long(c.count(key_for<decltype(c)>{n}));
        }, "c.count(lookup_key{%d});", n);
      case 1:
        return call("find", always, [&](auto& c) -> decltype((void)c.find(key_for<decltype(c)>{0}), 0L) {
          const auto found = c.find(key_for<decltype(c)>{n});
          return Kind::is_multi ? long(found != c.end()) : result(c, found);
        }, "c.find(lookup_key{%d});", n);
      case 2:
        return call("equal_range", always,
                    [&](auto& c) -> decltype((void)c.equal_range(key_for<decltype(c)>{0}), 0L) {
          const auto found = c.equal_range(key_for<decltype(c)>{n});
          return static_cast<long>(std::distance(found.first, found.second));
        }, "c.equal_range(lookup_key{%d});  // its length", n);
      case 3:
        return call("lower_bound", always,
                    [&](auto& c) -> decltype((void)c.lower_bound(key_for<decltype(c)>{0}), 0L) {
          return result(c, c.lower_bound(key_for<decltype(c)>{n}));
        }, "c.lower_bound(lookup_key{%d});", n);
      default:
        return call("upper_bound", always,
                    [&](auto& c) -> decltype((void)c.upper_bound(key_for<decltype(c)>{0}), 0L) {
          return result(c, c.upper_bound(key_for<decltype(c)>{n}));
        }, "c.upper_bound(lookup_key{%d});", n);
    }
  }

  template <typename Node>
  static auto number_in(const Node& node, int) -> decltype(number_of(node.value())) {
    return number_of(node.value());
  }
  template <typename Node>
  static long number_in(const Node& node, long) {
    return (number_of(node.key()) + 1) * pair_base + number_of(node.mapped());
  }

  // A node that was refused comes back.
  template <typename C, typename Inserted>
  static auto node_result(const C& c, Inserted&& made, int) -> decltype((void)made.inserted, 0L) {
    if (made.inserted != made.node.empty()) return -3;
    return result(c, std::make_pair(made.position, made.inserted));
  }
  template <typename C, typename Iterator>
  static long node_result(const C& c, Iterator at, long) {
    return result(c, at);
  }

  // From C++17 on, when the model has them.
  void use_nodes(int operation, const Key& key, const std::vector<Value>& values, const char* list) {
    const auto never = atomic_from::never;
    const auto other = [&](const auto& c) {
      return std::decay_t<decltype(c)>(values.data(), values.data() + values.size());
    };
    switch (operation) {
      case 0:
        return call("extract", never, [&](auto& c) -> decltype((void)c.extract(key), 0L) {
          const auto node = c.extract(key);
          return node.empty() ? -1 : number_in(node, 0);
        }, "c.extract(%d);  // its value, or -1", number_);
      case 1:
        if (values.empty()) return;
        return call("insert_node", never, [&](auto& c) -> decltype((void)c.extract(key), 0L) {
          return node_result(c, c.insert(other(c).extract(key)), 0);
        }, "c.insert(Container%s.extract(%d));", list, number_);
      case 2:
        if (values.empty()) return;
        return call("insert_node_hint", never, [&](auto& c) -> decltype((void)c.extract(key), 0L) {
          return result(c, c.insert(c.end(), other(c).extract(key)));
        }, "c.insert(c.end(), Container%s.extract(%d));", list, number_);
      default:  // libstdc++'s trees end the program if a comparison throws here.
        return call("merge", atomic_from::untried, [&](auto& c) -> decltype(c.merge(c), 0L) {
          auto source = other(c);
          c.merge(source);
          return static_cast<long>(source.size());
        }, "{ Container d%s; c.merge(d); d.size(); }", list);
    }
  }

  int number_ = 0;
};

}  // namespace dgrun_detail

#endif
