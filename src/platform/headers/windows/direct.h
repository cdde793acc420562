#ifndef __MODEL_WINDOWS_DIRECT_H
#define __MODEL_WINDOWS_DIRECT_H

#include <__model/core.h>

char *getcwd(char *, int);
char *_getcwd(char *, int);
wchar_t *_wgetcwd(wchar_t *, int);
int chdir(const char *);
int _chdir(const char *);
int mkdir(const char *);
int _mkdir(const char *);
int rmdir(const char *);
int _rmdir(const char *);
int _wchdir(const wchar_t *);
int _wmkdir(const wchar_t *);
int _wrmdir(const wchar_t *);

#endif
