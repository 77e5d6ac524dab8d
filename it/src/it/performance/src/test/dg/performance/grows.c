#ifndef MIB
#define MIB 1
#endif

static volatile char block[MIB << 20];

int main(void) {
  for (int i = 0; i < MIB << 20; i += 1024) block[i] = 1;
  return 0;
}
