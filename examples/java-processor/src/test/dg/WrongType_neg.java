// The builder is as strictly typed as the record. The pattern is javac's key for the message.
// { dg-do compile }

@builder.Builder
record Point(int x) {
  static final Point ORIGIN = new PointBuilder().x("0").build(); // { dg-error "compiler.err.prob.found.req" }
}
