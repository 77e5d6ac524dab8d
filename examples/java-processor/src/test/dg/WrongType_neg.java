// The builder is as strictly typed as the record.
// { dg-do compile }
// { dg-golden diagnostics }
// { dg-golden generated }

@builder.Builder
record Point(int x) {
  static final Point ORIGIN = new PointBuilder().x("0").build();
}
