class Five {
  static final Integer VALUE = 5;
}
