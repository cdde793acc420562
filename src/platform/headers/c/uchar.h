#ifndef __MODEL_UCHAR_H
#define __MODEL_UCHAR_H

#include <__model/core.h>
#include <__model/integers.h>

#ifndef __cplusplus
typedef unsigned short char16_t;
typedef unsigned int char32_t;
#if __STDC_VERSION__ >= 202311L
typedef unsigned char char8_t;
#endif
#endif

#endif
