#ifndef __MODEL_WINDOWS_PROCESS_H
#define __MODEL_WINDOWS_PROCESS_H

#include <__model/core.h>

int getpid(void);
int _getpid(void);
intptr_t _execl(const char *, const char *, ...);
intptr_t _execlp(const char *, const char *, ...);
intptr_t _spawnl(int, const char *, const char *, ...);
intptr_t _spawnlp(int, const char *, const char *, ...);
uintptr_t _beginthreadex(void *, unsigned int, unsigned int (*)(void *), void *, unsigned int, unsigned int *);

#endif
