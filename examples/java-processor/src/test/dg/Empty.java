// { dg-do preprocess }

@builder.Builder record Empty() {} // { dg-warning "needs no builder" }

// { dg-final { scan-generated-not "EmptyBuilder" } }
