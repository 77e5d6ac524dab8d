// A stateful encoding of variable width for the plain characters, so that a file buffer which
// loses its conversion state reads the wrong text.
//
// The state is a page of 128 characters; page 0, the first state, is ASCII.
//   0xxxxxxx  the character xxxxxxx of the current page
//   10000000  return to page 0
//   11xxxxxx  append the six bits to the page's number
#ifndef DGRUN_POD_CODECVT_H
#define DGRUN_POD_CODECVT_H

#include <dgrun/pod_types.h>

#include <locale>

namespace dgrun_detail {

struct paged_encoding {
  enum { page_bits = 7, digit_bits = 6, home = 0x80, digit = 0xC0, longest = 7 };

  // Writes at most `longest` bytes, and returns their number.
  static std::size_t encode(unsigned long current_page, unsigned long code, char* bytes) {
    const unsigned long page = code >> page_bits;
    std::size_t count = 0;
    if (page != current_page) {
      if (current_page != 0) bytes[count++] = static_cast<char>(home);
      for (int shift = 4 * digit_bits; shift >= 0; shift -= digit_bits)
        if (page >> shift) bytes[count++] = static_cast<char>(digit | ((page >> shift) & 0x3F));
    }
    bytes[count++] = static_cast<char>(code & 0x7F);
    return count;
  }

  static bool is_character(char byte) { return static_cast<unsigned char>(byte) < home; }

  // Applies a byte that is no character. False, with the page unchanged, if it is malformed.
  static bool turn_page(unsigned long& page, char byte, unsigned long highest_code) {
    const unsigned long bits = static_cast<unsigned char>(byte);
    const unsigned long turned = bits == home ? 0 : (page << digit_bits) | (bits & 0x3F);
    if ((bits != home && bits < digit) || turned > (highest_code >> page_bits)) return false;
    page = turned;
    return true;
  }
};

}  // namespace dgrun_detail

namespace std {

template <typename Unsigned, typename Tag>
class codecvt<__gnu_test::basic_pod_char<Unsigned, Tag>, char, __gnu_test::pod_state>
    : public locale::facet, public codecvt_base {
  typedef dgrun_detail::paged_encoding paged;

 public:
  typedef __gnu_test::basic_pod_char<Unsigned, Tag> intern_type;
  typedef char extern_type;
  typedef __gnu_test::pod_state state_type;

  static locale::id id;

  explicit codecvt(size_t references = 0) : locale::facet(references) {}

  result out(state_type& state, const intern_type* from, const intern_type* from_end,
             const intern_type*& from_next, char* to, char* to_end, char*& to_next) const {
    return do_out(state, from, from_end, from_next, to, to_end, to_next);
  }

  result in(state_type& state, const char* from, const char* from_end, const char*& from_next,
            intern_type* to, intern_type* to_end, intern_type*& to_next) const {
    return do_in(state, from, from_end, from_next, to, to_end, to_next);
  }

  result unshift(state_type& state, char* to, char* to_end, char*& to_next) const {
    return do_unshift(state, to, to_end, to_next);
  }

  int length(state_type& state, const char* from, const char* from_end, size_t most) const {
    return do_length(state, from, from_end, most);
  }

  int encoding() const DGRUN_NOEXCEPT { return do_encoding(); }
  bool always_noconv() const DGRUN_NOEXCEPT { return do_always_noconv(); }
  int max_length() const DGRUN_NOEXCEPT { return do_max_length(); }

 protected:
  virtual ~codecvt() {}

  virtual result do_out(state_type& state, const intern_type* from, const intern_type* from_end,
                        const intern_type*& from_next, char* to, char* to_end,
                        char*& to_next) const {
    to_next = to;
    for (from_next = from; from_next != from_end; ++from_next) {
      char bytes[paged::longest];
      const size_t count = paged::encode(state.value, from_next->value, bytes);
      if (count > static_cast<size_t>(to_end - to_next)) return partial;
      std::memcpy(to_next, bytes, count);
      to_next += count;
      state.value = static_cast<unsigned long>(from_next->value) >> paged::page_bits;
    }
    return ok;
  }

  virtual result do_in(state_type& state, const char* from, const char* from_end,
                       const char*& from_next, intern_type* to, intern_type* to_end,
                       intern_type*& to_next) const {
    to_next = to;
    for (from_next = from; from_next != from_end; ++from_next) {
      if (to_next == to_end) return partial;
      if (paged::is_character(*from_next))
        *to_next++ = intern_type::from((state.value << paged::page_bits) |
                                       static_cast<unsigned char>(*from_next));
      else if (!paged::turn_page(state.value, *from_next, static_cast<Unsigned>(-1)))
        return error;
    }
    return ok;
  }

  virtual result do_unshift(state_type& state, char* to, char* to_end, char*& to_next) const {
    to_next = to;
    if (state.value == 0) return noconv;
    if (to == to_end) return partial;
    *to_next++ = static_cast<char>(paged::home);
    state.value = 0;
    return ok;
  }

  virtual int do_length(state_type& state, const char* from, const char* from_end,
                        size_t most) const {
    const char* next = from;
    for (; next != from_end && most != 0; ++next) {
      if (paged::is_character(*next))
        --most;
      else if (!paged::turn_page(state.value, *next, static_cast<Unsigned>(-1)))
        break;
    }
    return static_cast<int>(next - from);
  }

  virtual int do_encoding() const DGRUN_NOEXCEPT { return -1; }
  virtual bool do_always_noconv() const DGRUN_NOEXCEPT { return false; }
  virtual int do_max_length() const DGRUN_NOEXCEPT { return paged::longest; }
};

template <typename Unsigned, typename Tag>
locale::id codecvt<__gnu_test::basic_pod_char<Unsigned, Tag>, char, __gnu_test::pod_state>::id;

}  // namespace std

#endif
