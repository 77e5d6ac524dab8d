// { dg-do compile }

import builder.Builder;

class Misuse {
  @Builder static class Plain {} // { dg-error "for records only" }
  @Builder private record Hidden(int x) {} // { dg-error "private record" }
  @Builder record Box<T>(T item) {} // { dg-error "generic record" }
}
