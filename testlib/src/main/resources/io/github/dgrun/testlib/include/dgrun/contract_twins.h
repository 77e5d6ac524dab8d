// A container beside its model, and the operations of every container. C++14 and later.
#ifndef DGRUN_CONTRACT_TWINS_H
#define DGRUN_CONTRACT_TWINS_H

#include <dgrun/contract_search.h>

#include <algorithm>
#include <iterator>
#include <type_traits>
#include <utility>

// A call on a container `c`, to be made on the subject and then on the model. Only the IF_OFFERED
// form may be one that the subject lacks.
#define DGRUN_GIVES(...) [&](auto& c) { return static_cast<long>(__VA_ARGS__); }
#define DGRUN_DOES(...) [&](auto& c) { return (void)(__VA_ARGS__), 0L; }
#define DGRUN_IF_OFFERED(...) \
  [&](auto& c) -> decltype((void)(__VA_ARGS__), 0L) { return (void)(__VA_ARGS__), 0L; }

namespace dgrun_detail {

template <typename T, typename = std::enable_if_t<std::is_arithmetic<T>::value>>
long number_of(T value) {
  return static_cast<long>(value);
}

template <typename T>
auto number_of(const T& value) -> decltype(static_cast<long>(value.id())) {
  return value.id();
}

// A pair is one number too, which print_value takes apart.
constexpr long pair_base = 1000;

template <typename Key, typename Mapped>
long number_of(const std::pair<Key, Mapped>& pair) {
  return (dgrun_detail::number_of(pair.first) + 1) * pair_base +
         dgrun_detail::number_of(pair.second);
}

template <typename Value>
void print_value(transcript& log, const Value& value) {
  const long number = dgrun_detail::number_of(value);
  if (number < pair_base)
    log.add("%ld", number);
  else
    log.add("{%ld, %ld}", number / pair_base - 1, number % pair_base);
}

template <typename Value>
void print_list(transcript& log, const std::vector<Value>& values) {
  log.add("{");
  for (const Value& value : values) {
    if (&value != &values.front()) log.add(", ");
    dgrun_detail::print_value(log, value);
  }
  log.add("}");
}

// The lowest guarantee under which a call that throws must have changed nothing. Nothing is made
// to throw in a call that is untried.
enum class atomic_from { basic, standard, strong, never, untried };

template <typename Container, typename Model, bool Ordered>
class twins {
 public:
  template <typename Steps>
  static void play(const contract_steps& steps, contract_run& run) {
    Steps both(run);
    both.compare("a new container is not empty");
    for (const contract_step& step : steps) {
      both.is_last_ = &step == &steps.back();
      both.take(step.operation, step.numbers);
    }
  }

  explicit twins(contract_run& run) : run_(run) {}

 protected:
  enum { common_operations = 8 };

  // Mostly a few, and now and then enough to make a container grow.
  static int count_from(int number) { return number % 16 == 15 ? 20 : number % 4; }

  template <typename C, typename Iterator>
  static long index_in(const C& c, Iterator position) {
    const typename C::const_iterator wanted = position;
    long index = 0;
    for (auto at = c.begin(); at != wanted; ++at, ++index)
      if (at == c.end()) return -1;
    return index;
  }

  // Makes the call on both sides, unless the subject lacks it or its name is waived.
  template <typename Call, typename... Numbers>
  void call(const char* name, atomic_from atomic, Call operation, const char* text,
            Numbers... numbers) {
    if (run_.waives("", name)) return;
    name_ = name;
    call_if_offered(0, atomic, operation, text, numbers...);
  }

  // The operations of every container. The other container holds the values in the range.
  template <typename Values>
  void take_common(int operation, const Values& values, const char* list) {
    const auto first = values.data(), last = first + values.size();
    const auto other = [&](const auto& c) { return std::decay_t<decltype(c)>(first, last); };
    const auto never = atomic_from::never, always = atomic_from::basic;
    switch (operation) {
      case 0:
        return call("clear", never, DGRUN_DOES(c.clear()), "c.clear();");
      case 1:
        return call("operator=", never, DGRUN_DOES(c = other(c)), "c = Container%s;", list);
      case 2:
        return call("operator=", never, DGRUN_DOES(c = as_const(other(c))),
                    "{ const Container d%s; c = d; }", list);
      case 3:
        return call("operator=", never, DGRUN_DOES(c = as_const(c)), "c = c;");
      case 4:
        return call("swap", never, DGRUN_DOES(other(c).swap(c)), "Container%s.swap(c);", list);
      case 5:
        return call("operator==", always, DGRUN_GIVES((c == other(c)) + 2 * (c != other(c))),
                    "(c == Container%s) + 2 * (c != Container%s);", list, list);
      case 6:
        return call("copy", always, [](auto& c) {
          auto copy(as_const(c));
          const long equal = copy == c;
          copy.clear();
          return equal;
        }, "{ Container d(c); d == c; d.clear(); }");
      default:
        return call("move", never, [](auto& c) {
          auto moved(std::move(c));
          c = std::move(moved);
          return 0L;
        }, "{ Container d(std::move(c)); c = std::move(d); }");
    }
  }

  template <typename T>
  static const T& as_const(const T& value) {
    return value;
  }

  transcript& log() { return run_.log; }

  Container subject_{};
  Model model_{};

 private:
  template <typename Call, typename... Numbers>
  void call_if_offered(long, atomic_from, Call&, const char*, Numbers...) {}

  template <typename Call, typename... Numbers>
  auto call_if_offered(int, atomic_from atomic, Call& operation, const char* text,
                       Numbers... numbers)
      -> decltype(operation(std::declval<Container&>()), void(operation(std::declval<Model&>()))) {
    log().add("\n  ");
    print_call(text, numbers...);
    call_erased(atomic, &operation, &invoke<Call, Container>, &invoke<Call, Model>);
  }

  void print_call(const char* text) { log().add("%s", text); }

  template <typename... Numbers>
  void print_call(const char* text, Numbers... numbers) {
    log().add(text, numbers...);
  }

  template <typename Call, typename C>
  static long invoke(void* operation, C& c) {
    return (*static_cast<Call*>(operation))(c);
  }

  // No template, as one copy of it for each call would double the time to compile.
  void call_erased(atomic_from atomic, void* operation, long (*on_subject)(void*, Container&),
                   long (*on_model)(void*, Model&)) {
    const bool may_throw = is_last_ && atomic != atomic_from::untried &&
                           !run_.waives("throwing", "") && !run_.waives("throwing ", name_);
    run_.last_call = name_;
    the<failure_plan>() = {may_throw ? run_.fail_at : 0, 0, nullptr};
    long actual = 0;
    bool threw = false;
    try {
      actual = on_subject(operation, subject_);
    } catch (...) {
      threw = true;
    }
    const char* const point = the<failure_plan>().failed_point;
    the<failure_plan>() = failure_plan();
    run_.reached_point = point != nullptr;
    if (point) log().add("  // point %zu (%s) throws", run_.fail_at, point);
    if (threw && !point) log().reject("it threw, with no failure injected");
    if (threw) return check_after_failure(atomic, point);
    const long expected = on_model(operation, model_);
    if (actual != expected) {
      log().add("\nexpected %ld, but got %ld", expected, actual);
      throw contract_broken();
    }
    compare("the contents are wrong");
  }

  void check_after_failure(atomic_from atomic, const char* point) {
    // The standard asks only the basic guarantee of a table whose hash function throws.
    if (atomic == atomic_from::standard && std::strcmp(point, "hash") == 0)
      atomic = atomic_from::strong;
    if (static_cast<int>(atomic) <= static_cast<int>(run_.promised))
      return compare("strong guarantee broken");
    contents_of(subject_);  // which rejects an endless iteration
    model_ = Model(subject_.begin(), subject_.end());
    compare("basic guarantee broken");
  }

  template <typename C>
  std::vector<long> contents_of(const C& c) {
    std::vector<long> numbers;
    for (const auto& element : c) {
      if (numbers.size() == 10000) log().reject("the iteration does not end");
      numbers.push_back(dgrun_detail::number_of(element));
    }
    if (!Ordered) std::sort(numbers.begin(), numbers.end());
    return numbers;
  }

  void compare(const char* complaint) {
    const std::vector<long> actual = contents_of(subject_), expected = contents_of(model_);
    if (the<value_misuse>().complaint) throw contract_broken();
    if (actual != expected) {
      log().add("\n%s: expected ", complaint);
      print_list(log(), expected);
      log().add(", but got ");
      print_list(log(), actual);
      throw contract_broken();
    }
    if (subject_.size() != actual.size() || subject_.empty() != actual.empty()) {
      log().add("\n%s: size() or empty() disagrees with ", complaint);
      print_list(log(), actual);
      throw contract_broken();
    }
    using category = typename std::iterator_traits<typename Container::iterator>::iterator_category;
    if (Ordered && !reads_backwards(actual, category()))
      log().reject("iterating backwards gives other elements");
  }

  bool reads_backwards(const std::vector<long>&, std::forward_iterator_tag) { return true; }

  bool reads_backwards(const std::vector<long>& forwards, std::bidirectional_iterator_tag) {
    auto at = subject_.end();
    for (std::size_t i = forwards.size(); i-- != 0;)
      if (at == subject_.begin() || dgrun_detail::number_of(*--at) != forwards[i]) return false;
    return at == subject_.begin();
  }

  contract_run& run_;
  const char* name_ = "";
  bool is_last_ = false;
};

}  // namespace dgrun_detail

#endif
