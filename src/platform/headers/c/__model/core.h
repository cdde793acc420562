/* What nearly every standard header brings in. */
#ifndef __MODEL_BASE_CORE_H
#define __MODEL_BASE_CORE_H

typedef __SIZE_TYPE__ size_t;
typedef __PTRDIFF_TYPE__ ptrdiff_t;
typedef __builtin_va_list va_list;
#ifndef __cplusplus
typedef __WCHAR_TYPE__ wchar_t;
#endif

#undef NULL
#ifdef __cplusplus
#define NULL nullptr
#else
#define NULL ((void *)0)
#endif

#ifdef _WIN32
#include <__model/crt.h>
#endif

#endif
