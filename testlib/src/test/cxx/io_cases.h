// testsuite_io.h

PASSES(buffer_fails_after_its_text_and_its_room) {
  fail_streambuf buffer("ab", 1);
  VERIFY(buffer.sbumpc() == 'a' && buffer.sbumpc() == 'b');
  VERIFY_THROWS(buffer.sgetc(), underflow_error);
  VERIFY(buffer.sputc('c') == 'c');
  VERIFY_THROWS(buffer.sputc('d'), overflow_error);
  VERIFY_THROWS(buffer.pubseekpos(0), positioning_error);
  VERIFY_THROWS(buffer.pubseekoff(0, std::ios_base::cur), positioning_error);
}

static bool save_and_always_claim_success(std::wostream& out) {
  out << L"text";
  return true;
}

ABORTS(writer_that_ignores_failure, "VERIFY failed: !save_and_always_claim_success") {
  fail_wstreambuf buffer;
  std::wostream out(&buffer);
  VERIFY(!save_and_always_claim_success(out) || out.good());
}

PASSES(flush_is_seen) {
  sync_streambuf buffer;
  std::ostream out(&buffer);
  VERIFY(!buffer.sync_called());
  out.flush();
  VERIFY(buffer.sync_called());
}

PASSES(pointers_are_shown) {
  VERIFY(constraint_streambuf().check_pointers());
  constraint_stringbuf buffer;
  buffer.str("a");
  VERIFY(!buffer.check_pointers() && !buffer.unbuffered());
  VERIFY(buffer.read_position() && buffer.write_position());
  buffer.sbumpc();
  VERIFY(!buffer.read_position());
}

PASSES(number_facets_throw) {
  std::stringstream stream("1");
  stream.imbue(std::locale(std::locale(stream.getloc(), new fail_num_get_char),
                           new fail_num_put_char));
  stream.exceptions(std::ios_base::badbit);
  double number;
  VERIFY_THROWS(stream >> number, facet_error);
  stream.clear();
  VERIFY_THROWS(stream << 1, facet_error);
}
