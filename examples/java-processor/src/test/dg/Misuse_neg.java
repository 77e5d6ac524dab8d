// { dg-do compile }
// { dg-golden diagnostics }

import builder.Builder;

class Misuse {
  @Builder static class Plain {}
  @Builder private record Hidden(int x) {}
  @Builder record Box<T>(T item) {}
}
