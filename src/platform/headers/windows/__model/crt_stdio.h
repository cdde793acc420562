/* Microsoft's additions to <stdio.h>. C++ may leave out the size of an array that an _s function fills. */
#ifndef __MODEL_WINDOWS_BASE_CRT_STDIO_H
#define __MODEL_WINDOWS_BASE_CRT_STDIO_H

#include <wchar.h>

int printf_s(const char *, ...);
int scanf_s(const char *, ...);
int _printf_p(const char *, ...);
int _scprintf(const char *, ...);
int fprintf_s(FILE *, const char *, ...);
int fscanf_s(FILE *, const char *, ...);
int sprintf_s(char *, size_t, const char *, ...);
int _snprintf(char *, size_t, const char *, ...);
int _sprintf_p(char *, size_t, const char *, ...);
int _snprintf_s(char *, size_t, size_t, const char *, ...);
int sscanf_s(const char *, const char *, ...);
int vprintf_s(const char *, va_list);
int _vscprintf(const char *, va_list);
int vfprintf_s(FILE *, const char *, va_list);
int vsprintf_s(char *, size_t, const char *, va_list);
int _vsnprintf(char *, size_t, const char *, va_list);
int vsnprintf_s(char *, size_t, size_t, const char *, va_list);
int _vsnprintf_s(char *, size_t, size_t, const char *, va_list);
int wprintf_s(const wchar_t *, ...);
int wscanf_s(const wchar_t *, ...);
int _scwprintf(const wchar_t *, ...);
int fwprintf_s(FILE *, const wchar_t *, ...);
int fwscanf_s(FILE *, const wchar_t *, ...);
int _swprintf(wchar_t *, const wchar_t *, ...);
int swprintf_s(wchar_t *, size_t, const wchar_t *, ...);
int _snwprintf(wchar_t *, size_t, const wchar_t *, ...);
int _snwprintf_s(wchar_t *, size_t, size_t, const wchar_t *, ...);
int swscanf_s(const wchar_t *, const wchar_t *, ...);
int _vscwprintf(const wchar_t *, va_list);
int vswprintf_s(wchar_t *, size_t, const wchar_t *, va_list);
int _vsnwprintf(wchar_t *, size_t, const wchar_t *, va_list);
int _vsnwprintf_s(wchar_t *, size_t, size_t, const wchar_t *, va_list);

#ifdef __cplusplus
int sprintf_s(char *, const char *, ...);
int _snprintf_s(char *, size_t, const char *, ...);
int vsprintf_s(char *, const char *, va_list);
int swprintf(wchar_t *, const wchar_t *, ...);
int swprintf_s(wchar_t *, const wchar_t *, ...);
int _snwprintf_s(wchar_t *, size_t, const wchar_t *, ...);
int vswprintf_s(wchar_t *, const wchar_t *, va_list);
#endif

errno_t fopen_s(FILE **, const char *, const char *);
errno_t _wfopen_s(FILE **, const wchar_t *, const wchar_t *);
FILE *_wfopen(const wchar_t *, const wchar_t *);
FILE *_fsopen(const char *, const char *, int);
FILE *_popen(const char *, const char *);
int _pclose(FILE *);
int _fileno(FILE *);
int _fseeki64(FILE *, long long, int);
long long _ftelli64(FILE *);
int _wremove(const wchar_t *);
int _putws(const wchar_t *);

#endif
