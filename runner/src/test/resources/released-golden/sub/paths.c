// { dg-golden output }
#include <stdio.h>
#include <string.h>
#include <unistd.h>
int main(void) {
  char work[4096];
  int suite = strlen(__FILE__) - strlen("/sub/paths.c");
  printf("%s:1 -I%.*s/util file://%s\n", __FILE__, suite, __FILE__, __FILE__);
  printf("\033[1m%s\033[0m in '%.*s'.\n", __FILE__, suite, __FILE__);
  printf("%s/out.txt\n", getcwd(work, sizeof work));
}
