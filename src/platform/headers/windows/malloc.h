#ifndef __MODEL_WINDOWS_MALLOC_H
#define __MODEL_WINDOWS_MALLOC_H

#include <stdlib.h>

void *alloca(size_t);
void *_alloca(size_t);
void *_malloca(size_t);
void *_aligned_malloc(size_t, size_t);
void _aligned_free(void *);
void _freea(void *);
size_t _msize(void *);

#endif
