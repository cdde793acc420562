#ifndef __MODEL_LOCALE_H
#define __MODEL_LOCALE_H

#include <__model/core.h>

#if defined _WIN32
#define LC_CTYPE 2
#define LC_NUMERIC 4
#define LC_TIME 5
#define LC_COLLATE 1
#define LC_MONETARY 3
#define LC_ALL 0
#elif defined __APPLE__
#define LC_CTYPE 2
#define LC_NUMERIC 4
#define LC_TIME 5
#define LC_COLLATE 1
#define LC_MONETARY 3
#define LC_MESSAGES 6
#define LC_ALL 0
#else
#define LC_CTYPE 0
#define LC_NUMERIC 1
#define LC_TIME 2
#define LC_COLLATE 3
#define LC_MONETARY 4
#define LC_MESSAGES 5
#define LC_ALL 6
#endif

struct lconv {
  char *decimal_point;
  char *thousands_sep;
  char *grouping;
  char *int_curr_symbol;
  char *currency_symbol;
  char *mon_decimal_point;
  char *mon_thousands_sep;
  char *positive_sign;
  char *negative_sign;
};
char *setlocale(int, const char *);
struct lconv *localeconv(void);

#endif
