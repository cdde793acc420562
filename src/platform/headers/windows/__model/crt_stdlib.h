/* Microsoft's additions to <stdlib.h>. */
#ifndef __MODEL_WINDOWS_BASE_CRT_STDLIB_H
#define __MODEL_WINDOWS_BASE_CRT_STDLIB_H

#include <errno.h>
#include <limits.h>

#define _MAX_PATH 260
#define _MAX_DRIVE 3
#define _MAX_DIR 256
#define _MAX_FNAME 256
#define _MAX_EXT 256
#define _countof(array) (sizeof(array) / sizeof((array)[0]))

__attribute__((__noreturn__)) void _exit(int);
char *itoa(int, char *, int);
char *_itoa(int, char *, int);
char *_ltoa(long, char *, int);
wchar_t *_itow(int, wchar_t *, int);
long long _atoi64(const char *);
long long _strtoi64(const char *, char **, int);
unsigned long long _strtoui64(const char *, char **, int);
int _wtoi(const wchar_t *);
int _wsystem(const wchar_t *);
long _wtol(const wchar_t *);
long long _wtoi64(const wchar_t *);
double _wtof(const wchar_t *);
wchar_t *_wgetenv(const wchar_t *);
int putenv(const char *);
int _putenv(const char *);
char *_fullpath(char *, const char *, size_t);

#endif
