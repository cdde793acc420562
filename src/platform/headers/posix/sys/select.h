#ifndef __MODEL_SYS_SELECT_H
#define __MODEL_SYS_SELECT_H

#include <__model/timeval.h>

#if defined _WIN32
#define FD_SETSIZE 64
#elif defined __APPLE__
#define FD_SETSIZE 1024
#else
#define FD_SETSIZE 1024
#endif
typedef struct { long __bits[16]; } fd_set;
int select(int, fd_set *, fd_set *, fd_set *, struct timeval *);

#endif
