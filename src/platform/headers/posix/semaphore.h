#ifndef __MODEL_SEMAPHORE_H
#define __MODEL_SEMAPHORE_H

#include <__model/posix.h>

#ifdef __APPLE__
typedef int sem_t;
#else
typedef struct { long __state; } sem_t;
#endif
sem_t *sem_open(const char *, int, ...);
int sem_wait(sem_t *);
int sem_trywait(sem_t *);
int sem_post(sem_t *);
int sem_close(sem_t *);
int sem_destroy(sem_t *);

#endif
