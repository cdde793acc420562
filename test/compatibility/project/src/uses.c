#include "log.h"

void names(const char *first, const char *second, const char *third) {
  SHOW_NAME(first); // strlint-disable-line format-type-mismatch
  SHOW_NAME(second);
  SHOW_NAME(third);
  SHOW_NAME(third);
  SHOW_ID(7);
  BANNER();
}

int sums(int a, int b) {
  if (a > b) SWAP(a, b);
  a = 3 * TWICE(a);
  b = 5 * TWICE(b);
  return LARGER(a++, b);
}
