// { dg-do compile }
#include <stack.h>

struct Owner {
  ~Owner();
};

Stack<Owner> owners;  // { dg-error "only trivial types" }
