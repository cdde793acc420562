#ifndef __MODEL_FENV_H
#define __MODEL_FENV_H

int feclearexcept(int);
int feraiseexcept(int);
int fetestexcept(int);
int fesetround(int);
int fegetround(void);

#endif
