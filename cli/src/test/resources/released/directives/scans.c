// { dg-do compile }
// { dg-final { scan-assembler "shown" } }
// { dg-final { scan-assembler-not "absent" } }
// { dg-final { scan-assembler-times "once upon" 1 } }
// { dg-final { scan-hidden secret } }
// { dg-final { scan-not-hidden shown } }
const char *shown = "once upon";
__attribute__((visibility("hidden"))) int secret = 1;
