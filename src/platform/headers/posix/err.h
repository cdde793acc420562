#ifndef __MODEL_ERR_H
#define __MODEL_ERR_H

#include <__model/core.h>

__attribute__((noreturn)) void err(int, const char *, ...);
__attribute__((noreturn)) void errx(int, const char *, ...);
__attribute__((noreturn)) void verr(int, const char *, va_list);
__attribute__((noreturn)) void verrx(int, const char *, va_list);
void warn(const char *, ...);
void warnx(const char *, ...);
void vwarn(const char *, va_list);
void vwarnx(const char *, va_list);

#endif
