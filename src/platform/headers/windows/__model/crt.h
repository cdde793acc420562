/* What every header of Microsoft's C runtime brings in. */
#ifndef __MODEL_WINDOWS_BASE_CRT_H
#define __MODEL_WINDOWS_BASE_CRT_H

#include <sal.h>

typedef int errno_t;
typedef size_t rsize_t;
typedef __INTPTR_TYPE__ intptr_t;
typedef __UINTPTR_TYPE__ uintptr_t;
typedef unsigned short wint_t;
#define _TRUNCATE ((size_t)-1)

#endif
