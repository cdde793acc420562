#ifndef __MODEL_WINDOWS_SYS_TYPES_H
#define __MODEL_WINDOWS_SYS_TYPES_H

#include <__model/core.h>
#include <__model/time.h>

typedef unsigned short ino_t;
typedef unsigned int dev_t;
typedef long _off_t;
#if defined _FILE_OFFSET_BITS && _FILE_OFFSET_BITS == 64
typedef long long off_t;
#else
typedef long off_t;
#endif

#endif
