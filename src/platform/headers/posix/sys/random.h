#ifndef __MODEL_SYS_RANDOM_H
#define __MODEL_SYS_RANDOM_H

#include <__model/posix.h>

ssize_t getrandom(void *, size_t, unsigned int);
int getentropy(void *, size_t);

#endif
