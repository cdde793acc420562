#ifndef __MODEL_COMPLEX_H
#define __MODEL_COMPLEX_H

#ifndef __cplusplus
#define complex _Complex
double creal(double _Complex);
double cimag(double _Complex);
double cabs(double _Complex);
double carg(double _Complex);
#endif

#endif
