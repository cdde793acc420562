/* Microsoft's additions to <string.h>. C++ may leave out the size of an array that an _s function fills. */
#ifndef __MODEL_WINDOWS_BASE_CRT_STRING_H
#define __MODEL_WINDOWS_BASE_CRT_STRING_H

#include <wchar.h>

int stricmp(const char *, const char *);
int _stricmp(const char *, const char *);
int _strcmpi(const char *, const char *);
int strnicmp(const char *, const char *, size_t);
int _strnicmp(const char *, const char *, size_t);
int wcsicmp(const wchar_t *, const wchar_t *);
int _wcsicmp(const wchar_t *, const wchar_t *);
int wcsnicmp(const wchar_t *, const wchar_t *, size_t);
int _wcsnicmp(const wchar_t *, const wchar_t *, size_t);
char *_strdup(const char *);
wchar_t *_wcsdup(const wchar_t *);
char *strlwr(char *);
char *strupr(char *);
char *strrev(char *);
char *_strlwr(char *);
char *_strupr(char *);
char *_strrev(char *);
wchar_t *_wcslwr(wchar_t *);
wchar_t *_wcsupr(wchar_t *);
wchar_t *_wcsrev(wchar_t *);
size_t strnlen_s(const char *, size_t);
char *strtok_s(char *, const char *, char **);
wchar_t *wcstok_s(wchar_t *, const wchar_t *, wchar_t **);
errno_t memcpy_s(void *, size_t, const void *, size_t);
errno_t memmove_s(void *, size_t, const void *, size_t);
errno_t strcpy_s(char *, size_t, const char *);
errno_t strcat_s(char *, size_t, const char *);
errno_t strncpy_s(char *, size_t, const char *, size_t);
errno_t strncat_s(char *, size_t, const char *, size_t);
errno_t wcscpy_s(wchar_t *, size_t, const wchar_t *);
errno_t wcscat_s(wchar_t *, size_t, const wchar_t *);
errno_t wcsncpy_s(wchar_t *, size_t, const wchar_t *, size_t);
errno_t wcsncat_s(wchar_t *, size_t, const wchar_t *, size_t);
errno_t strerror_s(char *, size_t, int);

#ifdef __cplusplus
errno_t strcpy_s(char *, const char *);
errno_t strcat_s(char *, const char *);
errno_t strncpy_s(char *, const char *, size_t);
errno_t strncat_s(char *, const char *, size_t);
errno_t wcscpy_s(wchar_t *, const wchar_t *);
errno_t wcscat_s(wchar_t *, const wchar_t *);
errno_t wcsncpy_s(wchar_t *, const wchar_t *, size_t);
errno_t wcsncat_s(wchar_t *, const wchar_t *, size_t);
#endif

#endif
