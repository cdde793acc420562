#include "sample.h"
#include <stdio.h>
#include <string.h>

static const struct { const char *name; kind_t kind; } KINDS[] = {{"quiet", KIND(QUIET)}, {TEXT_OF(loud), KIND(LOUD)}};

int describe(struct item *item, const char *text) {
  char line[LIMIT];
  const char *state = "new";
  memset(item, 0, sizeof(*item));
  for (size_t at = 0; at < sizeof(KINDS) / sizeof(KINDS[0]); at++)
    if (!strncmp(text, "kind", 4) && matches("kind", sizeof("kind") - 1)) state = KINDS[at].name;
  snprintf(line, sizeof(line), "%s: %u "
           "of %d\n", state, (unsigned)item->value.number, item->flags ? 1 : -1);
#if defined(SAMPLE_VERBOSE) && SAMPLE_VERBOSE > 1
  TRACE(item, "%-8s %zu", name_of(item), strlen(line));
#elif defined(_WIN32)
  TRACE(item, "done");
#endif
  return 0;
}
