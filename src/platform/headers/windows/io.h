#ifndef __MODEL_WINDOWS_IO_H
#define __MODEL_WINDOWS_IO_H

#include <__model/core.h>

int open(const char *, int, ...);
int _open(const char *, int, ...);
int _wopen(const wchar_t *, int, ...);
int close(int);
int _close(int);
int dup(int);
int _dup(int);
int isatty(int);
int _isatty(int);
int _commit(int);
int dup2(int, int);
int _dup2(int, int);
int setmode(int, int);
int _setmode(int, int);
int read(int, void *, unsigned int);
int _read(int, void *, unsigned int);
int write(int, const void *, unsigned int);
int _write(int, const void *, unsigned int);
long lseek(int, long, int);
long _lseek(int, long, int);
long long _lseeki64(int, long long, int);
long _filelength(int);
long long _filelengthi64(int);
long long _telli64(int);
int access(const char *, int);
int _access(const char *, int);
int chmod(const char *, int);
int _chmod(const char *, int);
int _waccess(const wchar_t *, int);
int unlink(const char *);
int _unlink(const char *);
char *mktemp(char *);
char *_mktemp(char *);
intptr_t _get_osfhandle(int);

#endif
