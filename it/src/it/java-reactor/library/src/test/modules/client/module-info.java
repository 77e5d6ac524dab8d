module client {
  requires library;
}
