#include <stdarg.h>
#include "log.h"

void formats(const char *text, int number) {
  char word[8];
  printf("%s and %s\n", text);
  printf("%y\n");
  printf(text);
  printf("%s%n\n", text, &number);
  scanf("%s", word);
  sprintf(word, "%s!", word);
  log_line(1, "%s", number);
  own_grammar("%V %s", number);
#ifdef VERBOSE
  printf("%s\n", number);
#endif
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-security"
  printf(text);
#pragma GCC diagnostic pop
}
