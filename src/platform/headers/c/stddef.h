#ifndef __MODEL_STDDEF_H
#define __MODEL_STDDEF_H

#include <__model/core.h>

#define offsetof(type, member) __builtin_offsetof(type, member)
#if __STDC_VERSION__ >= 202311L
#define unreachable() __builtin_unreachable()
#endif

#endif
