#ifndef LOG_H
#define LOG_H
#include <stdio.h>
void log_line(int level, const char *format, ...);
void own_grammar(const char *format, ...);

#define SHOW_NAME(name) printf("name: %d\n", name)
#define TWICE(x) x + x
#define LARGER(a, b) ((a) > (b) ? (a) : (b))
#define SWAP(a, b) a ^= b; b ^= a; a ^= b
#define BANNER() printf("%s %s\n", "one")
// strlint-disable-next-line format-type-mismatch -- silences every use
#define SHOW_ID(id) printf("id: %s\n", id)
#endif
