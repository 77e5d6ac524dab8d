package sabotage;

/** Whose tests a round takes, and what compiles them. */
enum Flavour {
  JAVA,
  GCC,
  CLANG,
  LIBSTDCXX
}
