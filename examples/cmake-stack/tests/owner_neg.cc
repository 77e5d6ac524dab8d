// { dg-do compile }
#include <stack.h>

struct Owner {
  ~Owner();
};

Stack<Owner> owners;  // { dg-error -assert "only trivial types" }
