#ifndef __MODEL_MATH_H
#define __MODEL_MATH_H

#define HUGE_VAL (__builtin_huge_val())
#define HUGE_VALF (__builtin_huge_valf())
#define HUGE_VALL (__builtin_huge_vall())
#define INFINITY (__builtin_inff())
#define NAN (__builtin_nanf(""))
#if !defined _WIN32 || defined _USE_MATH_DEFINES
#define M_E 2.718281828459045
#define M_LN2 0.6931471805599453
#define M_LN10 2.302585092994046
#define M_PI 3.141592653589793
#define M_PI_2 1.5707963267948966
#define M_PI_4 0.7853981633974483
#define M_SQRT2 1.4142135623730951
#endif

double acos(double);
double asin(double);
double atan(double);
double cos(double);
double sin(double);
double tan(double);
double cosh(double);
double sinh(double);
double tanh(double);
double exp(double);
double exp2(double);
double log(double);
double log10(double);
double log2(double);
double sqrt(double);
double cbrt(double);
double fabs(double);
double ceil(double);
double floor(double);
double round(double);
double trunc(double);
double rint(double);
double atan2(double, double);
double pow(double, double);
double fmod(double, double);
double hypot(double, double);
double fmin(double, double);
double fmax(double, double);
double copysign(double, double);
double frexp(double, int *);
double ldexp(double, int);
double modf(double, double *);
long lround(double);
long lrint(double);
long long llround(double);
long long llrint(double);
float acosf(float);
float asinf(float);
float atanf(float);
float cosf(float);
float sinf(float);
float tanf(float);
float expf(float);
float logf(float);
float log10f(float);
float sqrtf(float);
float fabsf(float);
float ceilf(float);
float floorf(float);
float roundf(float);
float truncf(float);
float atan2f(float, float);
float powf(float, float);
float fmodf(float, float);
float fminf(float, float);
float fmaxf(float, float);
long double expl(long double);
long double logl(long double);
long double sqrtl(long double);
long double fabsl(long double);
long double ceill(long double);
long double floorl(long double);
long double roundl(long double);
long double powl(long double, long double);
long double fmodl(long double, long double);

#ifdef __cplusplus
#include <__model/abs.h>
/* The float overloads are left out: their results promote to double. */
long double acos(long double);
long double asin(long double);
long double atan(long double);
long double cos(long double);
long double sin(long double);
long double tan(long double);
long double cosh(long double);
long double sinh(long double);
long double tanh(long double);
long double exp(long double);
long double exp2(long double);
long double log(long double);
long double log10(long double);
long double log2(long double);
long double sqrt(long double);
long double cbrt(long double);
long double fabs(long double);
long double ceil(long double);
long double floor(long double);
long double round(long double);
long double trunc(long double);
long double rint(long double);
long double atan2(long double, long double);
long double pow(long double, long double);
long double fmod(long double, long double);
long double hypot(long double, long double);
long double fmin(long double, long double);
long double fmax(long double, long double);
long double copysign(long double, long double);
long double frexp(long double, int *);
long double ldexp(long double, int);
long double modf(long double, long double *);
#endif

#endif
