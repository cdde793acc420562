#ifndef __MODEL_ALLOCA_H
#define __MODEL_ALLOCA_H

#include <__model/core.h>

void *alloca(size_t);

#endif
