// The cases of one program, each run in a process of its own by HeaderCasesTest.
#ifndef CASES_H
#define CASES_H

struct test_case {
  test_case(const char* name, const char* ending, const char* message, void (*body)());

  const char* name;
  const char* ending;
  const char* message;
  void (*body)();
  const test_case* next;
};

#define DEFINE_CASE(name, ending, message)                  \
  static void name();                                       \
  static const test_case name##_case(#name, ending, message, name); \
  static void name()

// How the case must end. A message is a regular expression, to be found in its output.
#define PASSES(name) DEFINE_CASE(name, "passes", "^$")
#define PRINTS(name, message) DEFINE_CASE(name, "passes", message)
#define ABORTS(name, message) DEFINE_CASE(name, "aborts", message)
#define SKIPS(name, reason) DEFINE_CASE(name, "skips", "(?m)^dgrun-unsupported: " reason "$")

#define VERIFY_THROWS(statement, Exception) \
  do {                                      \
    bool threw = false;                     \
    try {                                   \
      statement;                            \
    } catch (const Exception&) {            \
      threw = true;                         \
    }                                       \
    VERIFY(threw);                          \
  } while (false)

// Defined in main.cc, to show that translation units share the counts.
void copy_in_another_unit();

#endif
