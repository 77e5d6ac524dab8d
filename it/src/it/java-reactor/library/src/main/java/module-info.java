module library {
  exports library;
}
