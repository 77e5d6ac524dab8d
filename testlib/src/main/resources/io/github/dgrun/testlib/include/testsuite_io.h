// Stream buffers and facets that fail, or that show their state.
//
//   __gnu_test::fail_streambuf broken;
//   std::ostream out(&broken);
//   out << "some text";
//   VERIFY(out.bad());
#ifndef DGRUN_TESTSUITE_IO_H
#define DGRUN_TESTSUITE_IO_H

#include <dgrun/support.h>

#include <exception>
#include <fstream>
#include <locale>
#include <sstream>
#include <streambuf>

namespace __gnu_test {

// None of these is a std::ios_base::failure, so a test can tell them from a stream's own.
#define DGRUN_IO_ERROR(name)                                              \
  struct name : std::exception {                                          \
    virtual const char* what() const DGRUN_NOEXCEPT { return #name; } \
  }
DGRUN_IO_ERROR(underflow_error);
DGRUN_IO_ERROR(overflow_error);
DGRUN_IO_ERROR(positioning_error);
DGRUN_IO_ERROR(facet_error);
#undef DGRUN_IO_ERROR

}  // namespace __gnu_test

namespace dgrun_detail {

// A Buffer that answers questions about its protected pointers.
template <typename Buffer>
class exposed_buffer : public Buffer {
 public:
  // Whether a character can be put without overflow, or got without underflow.
  bool write_position() const { return this->pptr() != this->epptr(); }
  bool read_position() const { return this->gptr() != this->egptr(); }

  // Whether there is no put area. Even an unbuffered file keeps one character to be read.
  bool unbuffered() const { return !this->pbase() && !this->pptr(); }

  // Whether all six pointers are null, as in a new buffer.
  bool check_pointers() const {
    return unbuffered() && !this->epptr() && !this->eback() && !this->gptr() && !this->egptr();
  }
};

// Gives its text and takes a number of characters, then throws. Any seek throws.
template <typename Char, typename Traits = std::char_traits<Char> >
class exhaustible_buffer : public std::basic_streambuf<Char, Traits> {
 public:
  typedef typename Traits::int_type int_type;
  typedef typename Traits::pos_type pos_type;
  typedef typename Traits::off_type off_type;

  // Gives the letter s, so that an extraction gets past its sentry, and takes nothing.
  exhaustible_buffer() : text_(1, Traits::to_char_type('s')), room_(0) { offer_text(); }

  explicit exhaustible_buffer(const std::basic_string<Char, Traits>& text, std::size_t room = 0)
      : text_(text), room_(room) {
    offer_text();
  }

 protected:
  virtual int_type underflow() { DGRUN_THROW(__gnu_test::underflow_error()); }

  virtual int_type overflow(int_type character) {
    if (Traits::eq_int_type(character, Traits::eof())) return Traits::not_eof(character);
    if (room_ == 0) DGRUN_THROW(__gnu_test::overflow_error());
    --room_;
    return character;
  }

  virtual pos_type seekoff(off_type, std::ios_base::seekdir, std::ios_base::openmode) {
    DGRUN_THROW(__gnu_test::positioning_error());
  }

  virtual pos_type seekpos(pos_type, std::ios_base::openmode) {
    DGRUN_THROW(__gnu_test::positioning_error());
  }

  virtual int sync() { DGRUN_THROW(__gnu_test::positioning_error()); }

 private:
  // A copy would point into the original's text.
  exhaustible_buffer(const exhaustible_buffer&);
  exhaustible_buffer& operator=(const exhaustible_buffer&);

  void offer_text() {
    Char* start = text_.empty() ? 0 : &text_[0];
    this->setg(start, start, start + text_.size());
  }

  std::basic_string<Char, Traits> text_;
  std::size_t room_;
};

// An empty buffer that remembers being flushed.
template <typename Char, typename Traits = std::char_traits<Char> >
class flush_recorder : public std::basic_streambuf<Char, Traits> {
 public:
  flush_recorder() : synced_(false) {}
  bool sync_called() const { return synced_; }

 protected:
  virtual int sync() {
    synced_ = true;
    return 0;
  }

 private:
  bool synced_;
};

// C++98 has no long long, but both libraries' facets take it there too.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wlong-long"

// Throws facet_error in place of parsing any number.
template <typename Char>
class refusing_parser : public std::num_get<Char> {
  typedef typename std::num_get<Char>::iter_type iterator;

 protected:
#define DGRUN_FAILING_GET(Value)                                                               \
  virtual iterator do_get(iterator, iterator, std::ios_base&, std::ios_base::iostate&, Value&) \
      const {                                                                                  \
    DGRUN_THROW(__gnu_test::facet_error());                                                    \
  }
  DGRUN_FAILING_GET(bool)
  DGRUN_FAILING_GET(unsigned short)
  DGRUN_FAILING_GET(unsigned int)
  DGRUN_FAILING_GET(long)
  DGRUN_FAILING_GET(unsigned long)
  DGRUN_FAILING_GET(long long)
  DGRUN_FAILING_GET(unsigned long long)
  DGRUN_FAILING_GET(float)
  DGRUN_FAILING_GET(double)
  DGRUN_FAILING_GET(long double)
  DGRUN_FAILING_GET(void*)
#undef DGRUN_FAILING_GET
};

// Throws facet_error in place of formatting any number.
template <typename Char>
class refusing_formatter : public std::num_put<Char> {
  typedef typename std::num_put<Char>::iter_type iterator;

 protected:
#define DGRUN_FAILING_PUT(Value)                                         \
  virtual iterator do_put(iterator, std::ios_base&, Char, Value) const { \
    DGRUN_THROW(__gnu_test::facet_error());                              \
  }
  DGRUN_FAILING_PUT(bool)
  DGRUN_FAILING_PUT(long)
  DGRUN_FAILING_PUT(unsigned long)
  DGRUN_FAILING_PUT(long long)
  DGRUN_FAILING_PUT(unsigned long long)
  DGRUN_FAILING_PUT(double)
  DGRUN_FAILING_PUT(long double)
  DGRUN_FAILING_PUT(const void*)
#undef DGRUN_FAILING_PUT
};

#pragma GCC diagnostic pop

}  // namespace dgrun_detail

namespace __gnu_test {

typedef dgrun_detail::exposed_buffer<std::streambuf> constraint_streambuf;
typedef dgrun_detail::exposed_buffer<std::stringbuf> constraint_stringbuf;
typedef dgrun_detail::exposed_buffer<std::filebuf> constraint_filebuf;
typedef dgrun_detail::exposed_buffer<std::wstreambuf> constraint_wstreambuf;
typedef dgrun_detail::exposed_buffer<std::wstringbuf> constraint_wstringbuf;
typedef dgrun_detail::exposed_buffer<std::wfilebuf> constraint_wfilebuf;
typedef dgrun_detail::exhaustible_buffer<char> fail_streambuf;
typedef dgrun_detail::exhaustible_buffer<wchar_t> fail_wstreambuf;
typedef dgrun_detail::flush_recorder<char> sync_streambuf;
typedef dgrun_detail::flush_recorder<wchar_t> sync_wstreambuf;
typedef dgrun_detail::refusing_parser<char> fail_num_get_char;
typedef dgrun_detail::refusing_parser<wchar_t> fail_num_get_wchar_t;
typedef dgrun_detail::refusing_formatter<char> fail_num_put_char;
typedef dgrun_detail::refusing_formatter<wchar_t> fail_num_put_wchar_t;

}  // namespace __gnu_test

#endif
