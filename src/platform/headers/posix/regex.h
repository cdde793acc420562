#ifndef __MODEL_REGEX_H
#define __MODEL_REGEX_H

#include <__model/core.h>

#ifdef __APPLE__
typedef long long regoff_t;
#else
typedef int regoff_t;
#endif
typedef struct { size_t re_nsub; } regex_t;
typedef struct { regoff_t rm_so; regoff_t rm_eo; } regmatch_t;

#define REG_EXTENDED 1
#define REG_ICASE 2
#define REG_NOTBOL 1
#define REG_NOTEOL 2
#define REG_STARTEND 4
#define REG_NOMATCH 1
#ifdef __APPLE__
#define REG_NEWLINE 8
#define REG_NOSUB 4
#else
#define REG_NEWLINE 4
#define REG_NOSUB 8
#endif

int regcomp(regex_t *, const char *, int);
int regexec(const regex_t *, const char *, size_t, regmatch_t *, int);
size_t regerror(int, const regex_t *, char *, size_t);
void regfree(regex_t *);

#endif
