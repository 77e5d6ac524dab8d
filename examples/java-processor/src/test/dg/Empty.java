// A record without components gets a warning, and no builder.
// { dg-do preprocess }
// { dg-golden diagnostics }
// { dg-golden generated }

@builder.Builder record Empty() {}
