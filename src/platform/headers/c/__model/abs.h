#ifndef __MODEL_BASE_ABS_H
#define __MODEL_BASE_ABS_H

int abs(int);
#ifdef __cplusplus
long abs(long);
long long abs(long long);
float abs(float);
double abs(double);
long double abs(long double);
#endif

#endif
