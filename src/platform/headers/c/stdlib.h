#ifndef __MODEL_STDLIB_H
#define __MODEL_STDLIB_H

#include <__model/core.h>
#include <__model/abs.h>

#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#if defined _WIN32
#define RAND_MAX 32767
#elif defined __APPLE__
#define RAND_MAX 2147483647
#else
#define RAND_MAX 2147483647
#endif

typedef struct { int quot; int rem; } div_t;
typedef struct { long quot; long rem; } ldiv_t;
typedef struct { long long quot; long long rem; } lldiv_t;

void *malloc(size_t);
void *calloc(size_t, size_t);
void *aligned_alloc(size_t, size_t);
void *realloc(void *, size_t);
void free(void *);
__attribute__((__noreturn__)) void abort(void);
__attribute__((__noreturn__)) void exit(int);
__attribute__((__noreturn__)) void _Exit(int);
__attribute__((__noreturn__)) void quick_exit(int);
int atexit(void (*)(void));
char *getenv(const char *);
int system(const char *);
int atoi(const char *);
long atol(const char *);
long long atoll(const char *);
double atof(const char *);
long strtol(const char *, char **, int);
long long strtoll(const char *, char **, int);
unsigned long strtoul(const char *, char **, int);
unsigned long long strtoull(const char *, char **, int);
float strtof(const char *, char **);
double strtod(const char *, char **);
long double strtold(const char *, char **);
int rand(void);
void srand(unsigned int);
long labs(long);
long long llabs(long long);
div_t div(int, int);
ldiv_t ldiv(long, long);
lldiv_t lldiv(long long, long long);
#ifdef __cplusplus
ldiv_t div(long, long);
lldiv_t div(long long, long long);
#endif
void qsort(void *, size_t, size_t, int (*)(const void *, const void *));
void *bsearch(const void *, const void *, size_t, size_t, int (*)(const void *, const void *));
int mblen(const char *, size_t);
int mbtowc(wchar_t *, const char *, size_t);
int wctomb(char *, wchar_t);
size_t mbstowcs(wchar_t *, const char *, size_t);
size_t wcstombs(char *, const wchar_t *, size_t);

#ifdef _WIN32
#include <__model/crt_stdlib.h>
#else
#include <alloca.h>
#include <sys/types.h>
int setenv(const char *, const char *, int);
int unsetenv(const char *);
int putenv(char *);
int mkstemp(char *);
int mkstemps(char *, int);
int mkostemp(char *, int);
char *mktemp(char *);
char *mkdtemp(char *);
char *realpath(const char *, char *);
int posix_memalign(void **, size_t, size_t);
long random(void);
long lrand48(void);
double drand48(void);
void srandom(unsigned int);
uint32_t arc4random(void);
#endif

#endif
