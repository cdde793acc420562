#ifndef __MODEL_WINDOWS_CONIO_H
#define __MODEL_WINDOWS_CONIO_H

#include <__model/core.h>

int getch(void);
int _getch(void);
int _getche(void);
int kbhit(void);
int _kbhit(void);
int _cprintf(const char *, ...);
int _cscanf(const char *, ...);
int _cputs(const char *);

#endif
