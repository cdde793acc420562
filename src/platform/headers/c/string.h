#ifndef __MODEL_STRING_H
#define __MODEL_STRING_H

#include <__model/core.h>

void *memcpy(void *, const void *, size_t);
void *memmove(void *, const void *, size_t);
void *memccpy(void *, const void *, int, size_t);
void *memset(void *, int, size_t);
void *memset_explicit(void *, int, size_t);
int memcmp(const void *, const void *, size_t);
char *strcpy(char *, const char *);
char *strcat(char *, const char *);
char *strncpy(char *, const char *, size_t);
char *strncat(char *, const char *, size_t);
int strcmp(const char *, const char *);
int strcoll(const char *, const char *);
int strncmp(const char *, const char *, size_t);
size_t strxfrm(char *, const char *, size_t);
size_t strlen(const char *);
size_t strnlen(const char *, size_t);
size_t strspn(const char *, const char *);
size_t strcspn(const char *, const char *);
char *strtok(char *, const char *);
char *strdup(const char *);
char *strndup(const char *, size_t);
char *strerror(int);

#ifdef __cplusplus
const void *memchr(const void *, int, size_t);
void *memchr(void *, int, size_t);
const char *strchr(const char *, int);
const char *strrchr(const char *, int);
char *strchr(char *, int);
char *strrchr(char *, int);
const char *strstr(const char *, const char *);
const char *strpbrk(const char *, const char *);
char *strstr(char *, const char *);
char *strpbrk(char *, const char *);
#else
void *memchr(const void *, int, size_t);
char *strchr(const char *, int);
char *strrchr(const char *, int);
char *strstr(const char *, const char *);
char *strpbrk(const char *, const char *);
#endif

#ifdef _WIN32
#include <__model/crt_string.h>
#else
#include <strings.h>
/* strerror_r is left out: its return type depends on feature macros that only the build knows. */
char *stpcpy(char *, const char *);
char *stpncpy(char *, const char *, size_t);
size_t strlcpy(char *, const char *, size_t);
size_t strlcat(char *, const char *, size_t);
char *strtok_r(char *, const char *, char **);
char *strsep(char **, const char *);
char *strsignal(int);
char *strcasestr(const char *, const char *);
char *strchrnul(const char *, int);
void *mempcpy(void *, const void *, size_t);
void *memrchr(const void *, int, size_t);
void *memmem(const void *, size_t, const void *, size_t);
#endif

#endif
