/* Format faults that a compiler misses: one is behind a wrapper, and one in code for another platform. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static void note(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vfprintf(stderr, format, arguments);
  va_end(arguments);
}

void report(const char *name) {
  note("%s has %d bytes\n", name, strlen(name));
#ifdef _WIN32
  printf("%lu bytes\n", strlen(name));
#endif
}
