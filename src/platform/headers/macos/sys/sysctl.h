#ifndef __MODEL_SYS_SYSCTL_H
#define __MODEL_SYS_SYSCTL_H

#include <sys/types.h>

int sysctl(int *, u_int, void *, size_t *, void *, size_t);
int sysctlbyname(const char *, void *, size_t *, void *, size_t);

#endif
