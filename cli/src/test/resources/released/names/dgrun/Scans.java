// { dg-final { scan-generated "a" } }
// { dg-final { scan-generated-not "b" } }
// { dg-final { scan-generated-times "c" 1 } }
// { dg-final { scan-bytecode "a" } }
// { dg-final { scan-bytecode-not "b" } }
// { dg-final { scan-bytecode-times "c" 1 } }
