#include <stdint.h>
#include <string.h>
#include "log.h"

void sizes(long count, const char *text, uint64_t total, uint32_t mask, int small) {
  printf("%d\n", count);
  printf("%u\n", strlen(text));
  printf("%u\n", total);
  printf("%lu\n", mask);
  printf("%lld\n", small);
  log_line(LEVEL, "%x", sizeof count);
  printf("%d items\n", count); // NOLINT(format-type-mismatch)
}
