// testsuite_character.h

template <typename Char>
static const std::codecvt<Char, char, pod_state>& codec() {
  typedef std::codecvt<Char, char, pod_state> facet;
  static const std::locale holder(std::locale::classic(), new facet);
  return std::use_facet<facet>(holder);
}

// Decodes a byte at a time. A careless reader starts each byte from the first state.
template <typename Char>
static std::basic_string<Char> decode(const char* next, const char* end, bool careless) {
  std::basic_string<Char> text;
  for (pod_state state = pod_state(); next != end;) {
    if (careless) state = pod_state();
    Char one;
    Char* one_end;
    VERIFY(codec<Char>().in(state, next, next + 1, next, &one, &one + 1, one_end) ==
           std::codecvt_base::ok);
    if (one_end != &one) text += one;
  }
  return text;
}

template <typename Char>
static void check_round_trip(bool careless) {
  std::basic_string<Char> text;
  unsigned int seeded = 1;
  for (int i = 0; i != 500; ++i) {
    seeded = seeded * 1664525u + 1013904223u;
    text += Char::from(seeded >> (i % 32));
  }
  char bytes[500 * 7];
  char* end;
  const Char* next;
  pod_state written = pod_state(), measured = pod_state();
  VERIFY(codec<Char>().out(written, text.data(), text.data() + text.size(), next, bytes,
                           bytes + sizeof bytes, end) == std::codecvt_base::ok);
  VERIFY(codec<Char>().length(measured, bytes, end, text.size()) == end - bytes);
  VERIFY(measured == written);
  VERIFY(decode<Char>(bytes, end, careless) == text);
}

PASSES(encoding_round_trips) {
  check_round_trip<pod_char>(false);
  check_round_trip<pod_ushort>(false);
  check_round_trip<pod_uint>(false);
}

ABORTS(reader_that_drops_the_state, "VERIFY failed: decode<Char>") {
  check_round_trip<pod_char>(true);
}

PASSES(malformed_bytes_are_refused) {
  const char* const malformed[] = {"\x81", "\xC2"};  // no such byte; no such page
  for (int i = 0; i != 2; ++i) {
    pod_state state = pod_state();
    pod_char one;
    pod_char* one_end;
    const char* next;
    VERIFY(codec<pod_char>().in(state, malformed[i], malformed[i] + 1, next, &one, &one + 1,
                                one_end) == std::codecvt_base::error);
    VERIFY(next == malformed[i]);
  }
}

PASSES(unshift_returns_to_the_first_state) {
  pod_state state = {1};
  char byte;
  char* end;
  VERIFY(codec<pod_char>().unshift(state, &byte, &byte, end) == std::codecvt_base::partial);
  VERIFY(codec<pod_char>().unshift(state, &byte, &byte + 1, end) == std::codecvt_base::ok);
  VERIFY(byte == '\x80' && state == pod_state());
}

PASSES(facets_follow_the_c_locale) {
  const std::locale with_ctype(std::locale::classic(), new std::ctype<pod_ushort>);
  const std::locale locale(with_ctype, new std::numpunct<pod_ushort>);
  const std::ctype<pod_ushort>& kinds = std::use_facet<std::ctype<pod_ushort> >(locale);
  VERIFY(kinds.is(std::ctype_base::space, kinds.widen(' ')));
  VERIFY(!kinds.is(std::ctype_base::space, pod_ushort::from(0x120)));
  VERIFY(kinds.narrow(kinds.toupper(kinds.widen('a')), '?') == 'A');
  VERIFY(kinds.narrow(pod_ushort::from(0x141), '?') == '?');
  VERIFY(std::use_facet<std::numpunct<pod_ushort> >(locale).falsename().size() == 5);
}

PASSES(highest_character_is_not_eof) {
  typedef std::char_traits<pod_char> traits;
  VERIFY(traits::to_int_type(pod_char::from(0xFF)) != traits::eof());
}

PASSES(pod_int_is_a_number) {
  pod_int two = {2};
  const pod_int three = {3};
  VERIFY((two * three + three - two).value == 7 && two < three && ++two == three);
}
