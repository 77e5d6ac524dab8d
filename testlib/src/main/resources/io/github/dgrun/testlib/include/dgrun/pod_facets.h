// ctype and numpunct for the plain characters: those of the "C" locale, over ASCII.
#ifndef DGRUN_POD_FACETS_H
#define DGRUN_POD_FACETS_H

#include <dgrun/pod_types.h>

#include <locale>

namespace std {

template <typename Unsigned, typename Tag>
class ctype<__gnu_test::basic_pod_char<Unsigned, Tag> > : public locale::facet, public ctype_base {
 public:
  typedef __gnu_test::basic_pod_char<Unsigned, Tag> char_type;

  static locale::id id;

  explicit ctype(size_t references = 0) : locale::facet(references) {}

  bool is(mask kinds, char_type c) const { return do_is(kinds, c); }
  char_type toupper(char_type c) const { return do_toupper(c); }
  char_type tolower(char_type c) const { return do_tolower(c); }
  char_type widen(char c) const { return do_widen(c); }
  char narrow(char_type c, char fallback) const { return do_narrow(c, fallback); }

  const char_type* is(const char_type* from, const char_type* end, mask* kinds) const {
    for (; from != end; ++from) *kinds++ = kinds_of(*from);
    return end;
  }

  const char_type* scan_is(mask kinds, const char_type* from, const char_type* end) const {
    while (from != end && !is(kinds, *from)) ++from;
    return from;
  }

  const char_type* scan_not(mask kinds, const char_type* from, const char_type* end) const {
    while (from != end && is(kinds, *from)) ++from;
    return from;
  }

  const char_type* toupper(char_type* from, const char_type* end) const {
    for (; from != end; ++from) *from = toupper(*from);
    return end;
  }

  const char_type* tolower(char_type* from, const char_type* end) const {
    for (; from != end; ++from) *from = tolower(*from);
    return end;
  }

  const char* widen(const char* from, const char* end, char_type* to) const {
    for (; from != end; ++from) *to++ = widen(*from);
    return end;
  }

  const char_type* narrow(const char_type* from, const char_type* end, char fallback,
                          char* to) const {
    for (; from != end; ++from) *to++ = narrow(*from, fallback);
    return end;
  }

 protected:
  virtual ~ctype() {}

  virtual bool do_is(mask kinds, char_type c) const { return (kinds_of(c) & kinds) != 0; }

  virtual char_type do_toupper(char_type c) const {
    return is_ascii(c) ? do_widen(classic().toupper(static_cast<char>(c.value))) : c;
  }

  virtual char_type do_tolower(char_type c) const {
    return is_ascii(c) ? do_widen(classic().tolower(static_cast<char>(c.value))) : c;
  }

  virtual char_type do_widen(char c) const {
    return char_type::from(static_cast<unsigned char>(c));
  }

  virtual char do_narrow(char_type c, char fallback) const {
    return is_ascii(c) ? static_cast<char>(c.value) : fallback;
  }

 private:
  static const ctype<char>& classic() { return use_facet<ctype<char> >(locale::classic()); }
  static bool is_ascii(char_type c) { return c.value < 128; }

  static mask kinds_of(char_type c) {
    return is_ascii(c) ? ctype<char>::classic_table()[c.value] : mask();
  }
};

template <typename Unsigned, typename Tag>
locale::id ctype<__gnu_test::basic_pod_char<Unsigned, Tag> >::id;

template <typename Unsigned, typename Tag>
class numpunct<__gnu_test::basic_pod_char<Unsigned, Tag> > : public locale::facet {
 public:
  typedef __gnu_test::basic_pod_char<Unsigned, Tag> char_type;
  typedef basic_string<char_type> string_type;

  static locale::id id;

  explicit numpunct(size_t references = 0) : locale::facet(references) {}

  char_type decimal_point() const { return do_decimal_point(); }
  char_type thousands_sep() const { return do_thousands_sep(); }
  string grouping() const { return do_grouping(); }
  string_type truename() const { return do_truename(); }
  string_type falsename() const { return do_falsename(); }

 protected:
  virtual ~numpunct() {}

  virtual char_type do_decimal_point() const { return char_type::from('.'); }
  virtual char_type do_thousands_sep() const { return char_type::from(','); }
  virtual string do_grouping() const { return string(); }
  virtual string_type do_truename() const { return widened("true"); }
  virtual string_type do_falsename() const { return widened("false"); }

 private:
  static string_type widened(const char* text) {
    string_type wide;
    for (; *text; ++text) wide.push_back(char_type::from(*text));
    return wide;
  }
};

template <typename Unsigned, typename Tag>
locale::id numpunct<__gnu_test::basic_pod_char<Unsigned, Tag> >::id;

}  // namespace std

#endif
