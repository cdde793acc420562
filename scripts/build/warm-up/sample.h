/* With sample.c: what ordinary headers and code have, so that the functions that read it get their bytecode saved. */
#ifndef SAMPLE_H
#define SAMPLE_H
#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__) && (__GNUC__ * 100 + __GNUC_MINOR__ >= 400) && !defined(SAMPLE_PLAIN)
#define FORMAT(at, first) __attribute__((format(printf, at, first)))
#elif __has_include(<sal.h>)
#define FORMAT(at, first)
#endif
#undef LIMIT
#define LIMIT (1 << 6)
#define TEXT_OF(x) #x
#define KIND(name) KIND_##name
#define TRACE(item, ...)                      \
  do {                                        \
    if ((item)->kind != KIND(QUIET))          \
      trace(item, __LINE__, __VA_ARGS__);     \
  } while (0)

typedef enum { KIND(QUIET), KIND(LOUD) = 2 } kind_t;
struct item {
  kind_t kind;
  unsigned flags : 3;
  union { uint32_t number; const char *text; } value;
  char name[LIMIT];
  int (*visit)(struct item *, void *);
};

void trace(const struct item *item, int line, const char *format, ...) FORMAT(3, 4);
int matches(const char *text, size_t length);
static inline const char *name_of(const struct item *item) { return item ? item->name : "none"; }
#endif
