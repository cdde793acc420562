#include "log.h"

void more_names(const char *user, const char *host) {
  SHOW_NAME(user);
  /* strlint-disable-next-line format */
  SHOW_NAME(host);
  SHOW_NAME("guest");
}
