// Lets VERIFY show the two sides of a comparison, while each is still evaluated once. C++14 and later.
//
// An operator takes the condition's first operand. If that is a number, an enum, a pointer or a string,
// a stand-in for it takes the comparison. Anything else is handed back, so that its own operators are
// looked up where the test wrote them.
#ifndef DGRUN_VERIFY_VALUES_H
#define DGRUN_VERIFY_VALUES_H

// A comparison that is harmless with a literal, as of a size with 3, warns once it is in a template.
#pragma GCC system_header

#include <dgrun/support.h>

#include <type_traits>

// Each compiler warns about the precedence of the other's.
#ifdef __clang__
#define DGRUN_TAKES <=
#else
#define DGRUN_TAKES <<
#endif

namespace dgrun_detail {

// What a condition does first with its first operand.
enum class first_use { comparison, assignment, other };

constexpr const char* end_of_literal(const char* at) {
  const char quote = *at++;
  while (*at && *at != quote) at += at[0] == '\\' && at[1] ? 2 : 1;
  return *at ? at : at - 1;
}

constexpr const char* after(const char* prefix, const char* text) {
  while (*prefix && *text == *prefix) ++prefix, ++text;
  return *prefix ? nullptr : text;
}

constexpr bool is_in_word(char c) {
  return c == '_' || (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

// Whether the text, up to that place or its end, has only literals and signs.
constexpr bool names_nothing(const char* at, const char* end) {
  for (; *at && at != end; ++at) {
    if (*at == '"' || *at == '\'') at = end_of_literal(at);
    if (!is_in_word(*at)) continue;
    const char* const start = at;
    while (is_in_word(at[1])) ++at;
    if (*start > '9' && after("true", start) != at + 1 && after("false", start) != at + 1 &&
        after("nullptr", start) != at + 1)
      return false;
  }
  return true;
}

constexpr bool may_change_things(const char* at) {
  for (; *at; ++at) {
    if (*at == '"') at = end_of_literal(at);
    if (*at == '(' || after("++", at) || after("--", at)) return true;
  }
  return false;
}

// GCC evaluates a built-in comparison from the left, but the stand-in's from the right. Where that
// could change the outcome, the built-in one stays, and no values are shown.
constexpr first_use comparison_at(const char* text, const char* relation) {
#ifndef __clang__
  if (may_change_things(text) && !names_nothing(text, relation) && !names_nothing(relation, nullptr))
    return first_use::other;
#endif
  return first_use::comparison;
}

// A < or > without blanks may be a template's, so the search goes on.
constexpr first_use first_use_in(const char* text) {
  int depth = 0;
  for (const char* at = text; *at; ++at) {
    const char c = at[0], next = at[1], before = at == text ? '\0' : at[-1];
    if (c == '"' || (c == '\'' && (before < '0' || before > '9'))) at = end_of_literal(at);
    depth += (c == '(' || c == '[' || c == '{') - (c == ')' || c == ']' || c == '}');
    if (depth != 0 || at == text) continue;
    const bool angle = c == '<' || (c == '>' && before != '-');
    if (angle && next == c) return at[2] == '=' ? first_use::assignment : first_use::other;
    if (angle && next == '=' && at[2] == '>') return first_use::other;
    if ((angle || c == '=' || c == '!') && next == '=') return comparison_at(text, at);
    if (angle && before == ' ' && next == ' ' && c == '<') return comparison_at(text, at);
    if (c == '=' || ((c == '&' || c == '|' || c == '^') && next == '=')) return first_use::assignment;
    if (c == '&' || c == '|' || c == '^' || c == '?') return first_use::other;
  }
  const char* relation = text;
  for (const char* at = text; *at; ++at) relation = *at == '<' || *at == '>' ? at : relation;
  return comparison_at(text, relation == text ? text + !!*text : relation);
}

constexpr bool is_one_string(const char* text) {
  return text && *text == '"' && end_of_literal(text)[1] == '\0';
}

// After such a condition a function needs no return, so the compiler must see that it ends there.
constexpr bool is_plainly_false(const char* text) {
  const char* const rest = after("false", text) ? after("false", text) : after("0", text);
  return rest ? *rest == '\0' || is_one_string(after(" && ", rest))
              : is_one_string(after("! ", text)) || is_one_string(after("!", text));
}

template <typename T, typename Bare = std::remove_reference_t<T>>
using is_object_of_class =
    std::integral_constant<bool, std::is_class<Bare>::value || std::is_union<Bare>::value>;

template <typename T, typename = void>
struct is_text : std::false_type {};
template <typename T>
struct is_text<T, std::enable_if_t<std::is_same<typename T::traits_type::char_type, char>::value,
                                   decltype(void(T::npos), void(std::declval<T&>().data()))>>
    : std::true_type {};

template <typename T>
using is_shown_scalar = std::integral_constant<
    bool, std::is_arithmetic<T>::value || std::is_enum<T>::value ||
              (std::is_pointer<T>::value && !std::is_function<std::remove_pointer_t<T>>::value)>;

// A value as text. It is not on the heap, which may be what is broken.
class shown {
 public:
  template <typename T>
  explicit shown(const T& value) {
    show(__builtin_addressof(value), 0);
  }

  // Beside a string, a pointer to char is known to be one too.
  template <typename Other>
  shown(const char* value, const Other&, std::enable_if_t<is_text<Other>::value, int>) {
    quote(value, __builtin_strlen(value));
  }
  template <typename T, typename Other>
  shown(const T& value, const Other&, long) : shown(value) {}

  const char* text() const { return text_; }

 private:
  template <typename... Arguments>
  void write(const char* format, Arguments... arguments) {
    ::snprintf(text_, sizeof text_, format, arguments...);
  }

  // A pointer to the value chooses among these, so that no conversion can take part.
  void show(const bool* value, int) { write("%s", *value ? "true" : "false"); }
  void show(const char* value, int) {
    write(*value >= ' ' && *value <= '~' ? "'%c'" : "char(%d)", *value);
  }
  void show(const float* value, int) { write("%.9g", static_cast<double>(*value)); }
  void show(const double* value, int) { write("%.17g", *value); }
  void show(const long double* value, int) { write("%.21Lg", *value); }
  void show(const decltype(nullptr)*, int) { write("%s", "nullptr"); }

  template <typename T>
  void show(T* const* value, int) {
    *value ? write("%p", (const void*)*value) : write("%s", "nullptr");
  }

  template <typename T, std::enable_if_t<std::is_integral<T>::value && sizeof(T) <= 8, int> = 0>
  void show(const T* value, int) {
    *value < 0 ? write("%lld", static_cast<long long>(*value))
               : write("%llu", static_cast<unsigned long long>(*value));
  }

  template <typename T, std::enable_if_t<std::is_enum<T>::value, int> = 0>
  void show(const T* value, int) {
    const auto number = +static_cast<std::underlying_type_t<T>>(*value);
    show(&number, 0);
  }

  template <typename T, std::enable_if_t<is_text<T>::value, int> = 0>
  void show(const T* value, int) {
    quote(value->data(), value->size());
  }

  void show(const volatile void*, long) { write("%s", "?"); }

  void quote(const char* characters, std::size_t count) {
    std::size_t used = 0, i = 0;
    text_[used++] = '"';
    for (; i != count && used + 10 < sizeof text_; ++i) {
      const unsigned char c = static_cast<unsigned char>(characters[i]);
      const char* format = c == '\n' ? "\\n" : c < ' ' ? "\\%03o" : c == '"' || c == '\\' ? "\\%c" : "%c";
      used += static_cast<std::size_t>(::snprintf(text_ + used, 5, format, c));
    }
    ::snprintf(text_ + used, 5, "%s", i == count ? "\"" : "\"...");
  }

  char text_[400];
};

template <typename Left, typename Right>
struct comparison {
  constexpr operator bool() const { return holds; }

  bool holds;
  Left left;
  const char* relation;
  Right right;
};

// Where the two do not compare, one of them was a literal 0 that stood for a null pointer or an ordering.
#define DGRUN_RELATION(name, op)                                                                   \
 private:                                                                                          \
  template <typename L, typename R>                                                                \
  static constexpr auto name(L&& l, R&& r, int) -> decltype(static_cast<L&&>(l) op static_cast<R&&>(r)) { \
    return static_cast<L&&>(l) op static_cast<R&&>(r);                                             \
  }                                                                                                \
  template <typename L, typename R, std::enable_if_t<std::is_integral<L>::value, int> = 0>         \
  static constexpr auto name(L, R&& r, long) -> decltype(0 op static_cast<R&&>(r)) {               \
    return 0 op static_cast<R&&>(r);                                                               \
  }                                                                                                \
  template <typename L, typename R, std::enable_if_t<std::is_integral<R>::value, int> = 0>         \
  static constexpr auto name(L* l, R, long) -> decltype(l op 0) {                                  \
    return l op 0;                                                                                 \
  }                                                                                                \
                                                                                                   \
 public:                                                                                           \
  template <typename R, std::enable_if_t<!is_object_of_class<R>::value, int> = 0>                  \
  constexpr comparison<Held, R> operator op(R r)&& {                                               \
    return {static_cast<bool>(name(static_cast<Held>(value), R(r), 0)), static_cast<Held>(value), #op, r}; \
  }                                                                                                \
  template <typename R, std::enable_if_t<is_object_of_class<R>::value, int> = 0>                   \
  constexpr comparison<Held, R&> operator op(R&& r)&& {                                            \
    return {static_cast<bool>(name(static_cast<Held>(value), static_cast<R&&>(r), 0)),             \
            static_cast<Held>(value), #op, r};                                                     \
  }

// A scalar is held by value, as a bit-field or a constant without a definition has no address.
template <typename Held>
struct operand {
  constexpr operator Held() const { return static_cast<Held>(value); }

  Held value;

  DGRUN_RELATION(equal, ==)
  DGRUN_RELATION(unequal, !=)
  DGRUN_RELATION(less, <)
  DGRUN_RELATION(at_most, <=)
  DGRUN_RELATION(greater, >)
  DGRUN_RELATION(at_least, >=)
};

#undef DGRUN_RELATION

template <first_use Use>
struct first_operand {
  static constexpr bool compared = Use == first_use::comparison;

  template <typename T, std::enable_if_t<!is_object_of_class<T>::value, int> = 0>
  constexpr std::conditional_t<compared && is_shown_scalar<T>::value, operand<T>, T>
  operator DGRUN_TAKES(T value) && {
    return {value};
  }

  template <typename T, std::enable_if_t<is_object_of_class<T>::value, int> = 0>
  constexpr std::conditional_t<compared && is_text<std::decay_t<T>>::value, operand<T&&>, T&&>
  operator DGRUN_TAKES(T&& value) && {
    return wrapped(static_cast<T&&>(value),
                   std::integral_constant<bool, compared && is_text<std::decay_t<T>>::value>());
  }

 private:
  template <typename T>
  static constexpr operand<T&&> wrapped(T&& value, std::true_type) {
    return {static_cast<T&&>(value)};
  }
  template <typename T>
  static constexpr T&& wrapped(T&& value, std::false_type) {
    return static_cast<T&&>(value);
  }
};

template <>
struct first_operand<first_use::assignment> {
  template <typename T>
  constexpr T&& operator DGRUN_TAKES(T&& value) && {
    return static_cast<T&&>(value);
  }
};

struct verify_site {
  const char* file;
  int line;
  const char* source;
  const char* function;
};

template <typename Left, typename Right>
constexpr void verify(comparison<Left, Right>&& result, verify_site at, int) {
  if (!result.holds)
    fail("%s:%d: VERIFY failed: %s\n  with %s %s %s\n  in %s", at.file, at.line, at.source,
         shown(result.left).text(), result.relation, shown(result.right, result.left, 0).text(),
         at.function);
}

template <typename T>
constexpr void verify(T&& condition, verify_site at, long) {
  if (!static_cast<bool>(static_cast<T&&>(condition)))
    fail("%s:%d: VERIFY failed: %s\n  in %s", at.file, at.line, at.source, at.function);
}

}  // namespace dgrun_detail

// Here the condition's macros are expanded, so none of them hides an operator.
#define DGRUN_VERIFY_VALUES(source, ...)                                                        \
  (::std::integral_constant<bool, ::dgrun_detail::is_plainly_false(#__VA_ARGS__)>::value        \
       ? DGRUN_VERIFY_FAILED(source)                                                            \
       : ::dgrun_detail::verify(                                                                \
             (::dgrun_detail::first_operand<::dgrun_detail::first_use_in(#__VA_ARGS__)>()       \
                  DGRUN_TAKES __VA_ARGS__),                                                     \
             ::dgrun_detail::verify_site{__FILE__, __LINE__, source, __PRETTY_FUNCTION__}, 0))

#endif
