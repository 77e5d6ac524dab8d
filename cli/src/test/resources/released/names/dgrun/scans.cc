// { dg-do compile }
// { dg-final { scan-assembler-dem "a" } }
// { dg-final { scan-assembler-dem-not "b" } }
// { dg-final { scan-assembler-dem-times "c" 1 } }
