#include <stdio.h>

void console(size_t length) {
  printf("%lu\n", length);
}
