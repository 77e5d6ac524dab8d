// Plain types that are no built-in type, and the character traits of those that are characters.
#ifndef DGRUN_POD_TYPES_H
#define DGRUN_POD_TYPES_H

#include <dgrun/support.h>

#include <cstring>
#include <ios>
#include <string>

namespace __gnu_test {

// A number that converts to nothing and from nothing.
struct pod_int {
  template <typename Other>
  static pod_int from(const Other& number) {
    const pod_int made = {static_cast<int>(number)};
    return made;
  }

  int value;
};

inline bool operator==(pod_int a, pod_int b) { return a.value == b.value; }
inline bool operator!=(pod_int a, pod_int b) { return a.value != b.value; }
inline bool operator<(pod_int a, pod_int b) { return a.value < b.value; }

inline pod_int operator+(pod_int a, pod_int b) {
  a.value += b.value;
  return a;
}

inline pod_int operator-(pod_int a, pod_int b) {
  a.value -= b.value;
  return a;
}

inline pod_int operator*(pod_int a, pod_int b) {
  a.value *= b.value;
  return a;
}

inline pod_int& operator++(pod_int& number) {
  ++number.value;
  return number;
}

// A conversion state that is not std::mbstate_t.
struct pod_state {
  unsigned long value;
};

inline bool operator==(pod_state a, pod_state b) { return a.value == b.value; }
inline bool operator!=(pod_state a, pod_state b) { return a.value != b.value; }

// A character that converts to nothing and from nothing. Tag tells apart two of one width.
template <typename Unsigned, typename Tag = void>
struct basic_pod_char {
  typedef Unsigned value_type;
  typedef unsigned long int_type;
  typedef pod_state state_type;

  template <typename Other>
  static basic_pod_char from(const Other& code) {
    const basic_pod_char made = {static_cast<Unsigned>(code)};
    return made;
  }

  template <typename Other>
  static Other to(const basic_pod_char& character) {
    return static_cast<Other>(character.value);
  }

  friend bool operator==(basic_pod_char a, basic_pod_char b) { return a.value == b.value; }
  friend bool operator!=(basic_pod_char a, basic_pod_char b) { return a.value != b.value; }
  friend bool operator<(basic_pod_char a, basic_pod_char b) { return a.value < b.value; }

  Unsigned value;
};

typedef basic_pod_char<unsigned char, char> pod_char;
typedef basic_pod_char<unsigned char> pod_uchar;
typedef basic_pod_char<unsigned short> pod_ushort;
typedef basic_pod_char<unsigned int> pod_uint;

}  // namespace __gnu_test

namespace dgrun_detail {

template <typename Plain>
struct plain_traits {
  typedef Plain char_type;
  typedef unsigned long int_type;
  typedef __gnu_test::pod_state state_type;
  typedef std::fpos<state_type> pos_type;
  typedef std::streamoff off_type;

  static void assign(char_type& to, const char_type& from) { to = from; }
  static bool eq(const char_type& a, const char_type& b) { return a == b; }
  static bool lt(const char_type& a, const char_type& b) { return a < b; }

  static int compare(const char_type* a, const char_type* b, std::size_t count) {
    for (std::size_t i = 0; i != count; ++i)
      if (a[i] != b[i]) return a[i] < b[i] ? -1 : 1;
    return 0;
  }

  static std::size_t length(const char_type* text) {
    std::size_t count = 0;
    while (text[count].value != 0) ++count;
    return count;
  }

  static const char_type* find(const char_type* text, std::size_t count, const char_type& wanted) {
    for (std::size_t i = 0; i != count; ++i)
      if (text[i] == wanted) return text + i;
    return 0;
  }

  static char_type* move(char_type* to, const char_type* from, std::size_t count) {
    if (count != 0) std::memmove(to, from, count * sizeof(char_type));
    return to;
  }

  static char_type* copy(char_type* to, const char_type* from, std::size_t count) {
    for (std::size_t i = 0; i != count; ++i) to[i] = from[i];
    return to;
  }

  static char_type* assign(char_type* to, std::size_t count, char_type filler) {
    for (std::size_t i = 0; i != count; ++i) to[i] = filler;
    return to;
  }

  static char_type to_char_type(int_type code) { return char_type::from(code); }
  
  // Through unsigned, so that a pod_int of -1 is not the end of the file.
  static int_type to_int_type(const char_type& character) {
    return static_cast<unsigned int>(character.value);
  }

  static bool eq_int_type(int_type a, int_type b) { return a == b; }
  static int_type eof() { return ~int_type(); }
  static int_type not_eof(int_type code) { return code == eof() ? 0 : code; }
};

}  // namespace dgrun_detail

namespace std {

template <typename Unsigned, typename Tag>
struct char_traits<__gnu_test::basic_pod_char<Unsigned, Tag> >
    : dgrun_detail::plain_traits<__gnu_test::basic_pod_char<Unsigned, Tag> > {};

template <>
struct char_traits<__gnu_test::pod_int> : dgrun_detail::plain_traits<__gnu_test::pod_int> {};

}  // namespace std

#endif
