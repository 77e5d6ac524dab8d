// The operations of a sequence container, beside a std::deque. C++14 and later.
#ifndef DGRUN_CONTRACT_SEQUENCES_H
#define DGRUN_CONTRACT_SEQUENCES_H

#include <dgrun/contract_twins.h>
#include <testsuite_iterators.h>

#include <deque>
#include <stdexcept>

namespace dgrun_detail {

template <typename Container, typename Value = typename Container::value_type>
class sequence_steps : public twins<Container, std::deque<Value>, true> {
  using base = twins<Container, std::deque<Value>, true>;
  using base::call;
  using base::index_in;

 public:
  using base::base;

  void take(int operation, const int (&numbers)[4]) {
    const int size = static_cast<int>(this->model_.size());
    number_ = numbers[0] % 10;
    count_ = base::count_from(numbers[1]);
    from_ = numbers[2] % 4 == 3 ? size : numbers[2] / 4 % (size + 1);
    to_ = from_ + numbers[3] % (size - from_ + 1);
    std::vector<Value> values;
    for (int i = 0; i != count_; ++i) values.push_back(Value(number_ + i));
    transcript list;
    print_list(list, values);

    operation %= base::common_operations + 22;
    if (operation < 8) return insert(operation, values, list.text());
    if (operation < 13) return replace(operation - 8, values, list.text());
    if (operation < 22) return size == 0 ? void() : use_elements(operation - 13);
    this->take_common(operation - 22, values, list.text());
  }

 private:
  template <typename C>
  static auto nth(C& c, int index) {
    return std::next(c.begin(), index);
  }

  void insert(int operation, const std::vector<Value>& values, const char* list) {
    const Value value(number_);
    const Value *const first = values.data(), *const last = first + values.size();
    const auto count = static_cast<typename Container::size_type>(count_);
    const auto strong = atomic_from::strong, standard = atomic_from::standard;
    const int at = from_;
    switch (operation) {
      case 0:
        return call("insert", strong, DGRUN_GIVES(index_in(c, c.insert(nth(c, at), value))),
                    "c.insert(next(c.begin(), %d), %d);", at, number_);
      case 1:
        return call("insert", strong, DGRUN_GIVES(index_in(c, c.insert(nth(c, at), Value(value)))),
                    "c.insert(next(c.begin(), %d), Value(%d));", at, number_);
      case 2:
        return call("emplace", strong, DGRUN_GIVES(index_in(c, c.emplace(nth(c, at), number_))),
                    "c.emplace(next(c.begin(), %d), %d);", at, number_);
      case 3:
        return call("insert", strong, DGRUN_GIVES(index_in(c, c.insert(nth(c, at), count, value))),
                    "c.insert(next(c.begin(), %d), %d, %d);", at, count_, number_);
      case 4:
        return call("insert", strong, DGRUN_GIVES(index_in(c, c.insert(nth(c, at), first, last))),
                    "c.insert(next(c.begin(), %d), first, last);  // %s", at, list);
      case 5:
        return call("insert", strong, [&](auto& c) {
          __gnu_test::input_container<const Value> once(first, last);
          return index_in(c, c.insert(nth(c, at), once.begin(), once.end()));
        }, "c.insert(next(c.begin(), %d), first, last);  // %s, in one pass", at, list);
      case 6:
        return call("push_back", standard,
                    DGRUN_IF_OFFERED(c.push_back(value)), "c.push_back(%d);", number_);
      default:
        return call("push_front", standard,
                    DGRUN_IF_OFFERED(c.push_front(value)), "c.push_front(%d);", number_);
    }
  }

  void replace(int operation, const std::vector<Value>& values, const char* list) {
    const Value value(number_);
    const auto count = static_cast<typename Container::size_type>(count_);
    const auto never = atomic_from::never;
    switch (operation) {
      case 0:
        return call("assign", never,
                    DGRUN_DOES(c.assign(count, value)), "c.assign(%d, %d);", count_, number_);
      case 1:
        return call("assign", never, DGRUN_DOES(c.assign(values.data(), values.data() + count_)),
                    "c.assign(first, last);  // %s", list);
      case 2:
        return call("operator=", never, DGRUN_DOES(c = std::decay_t<decltype(c)>(count, value)),
                    "c = Container(%d, %d);", count_, number_);
      case 3:
        return call("resize", never, DGRUN_IF_OFFERED(c.resize(count)), "c.resize(%d);", count_);
      default:
        return call("erase", never, DGRUN_GIVES(index_in(c, c.erase(nth(c, from_), nth(c, to_)))),
                    "c.erase(next(c.begin(), %d), next(c.begin(), %d));", from_, to_);
    }
  }

  // For a container that is not empty.
  void use_elements(int operation) {
    const int at = std::min(from_, static_cast<int>(this->model_.size()) - 1), to = to_;
    const auto index = static_cast<std::size_t>(at), outside = static_cast<std::size_t>(to);
    const auto never = atomic_from::never, always = atomic_from::basic;
    switch (operation) {
      case 0:
        return call("erase", never, DGRUN_GIVES(index_in(c, c.erase(nth(c, at)))),
                    "c.erase(next(c.begin(), %d));", at);
      case 1:
        return call("pop_back", never, DGRUN_IF_OFFERED(c.pop_back()), "c.pop_back();");
      case 2:
        return call("pop_front", never, DGRUN_IF_OFFERED(c.pop_front()), "c.pop_front();");
      case 3:  // The argument is an element, which the insertion itself may move.
        return call("insert", atomic_from::strong,
                    DGRUN_DOES(c.insert(nth(c, at), *nth(c, to ? to - 1 : 0))),
                    "c.insert(next(c.begin(), %d), *next(c.begin(), %d));", at, to ? to - 1 : 0);
      case 4:
        return call("push_back", atomic_from::standard, DGRUN_IF_OFFERED(c.push_back(*c.begin())),
                    "c.push_back(*c.begin());");
      case 5:
        return call("front", always, [](auto& c) -> decltype(number_of(c.front())) {
          return number_of(c.front());
        }, "c.front();");
      case 6:
        return call("back", always, [](auto& c) -> decltype(number_of(c.back())) {
          return number_of(c.back());
        }, "c.back();");
      case 7:
        return call("operator[]", always, [&](auto& c) -> decltype(number_of(c[0])) {
          return number_of(c[index]);
        }, "c[%d];", at);
      default:
        return call("at", always, [&](auto& c) -> decltype(number_of(c.at(0))) {
          try {
            return number_of(c.at(outside));
          } catch (const std::out_of_range&) {
            return -1;
          }
        }, "c.at(%d);  // -1 stands for out_of_range", to);
    }
  }

  int number_ = 0, count_ = 0, from_ = 0, to_ = 0;
};

}  // namespace dgrun_detail

#endif
