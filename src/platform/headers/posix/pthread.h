#ifndef __MODEL_PTHREAD_H
#define __MODEL_PTHREAD_H

#include <sched.h>
#include <time.h>

#if defined __APPLE__
typedef struct __thread_state *pthread_t;
typedef unsigned long pthread_key_t;
#else
typedef __UINTPTR_TYPE__ pthread_t;
typedef unsigned int pthread_key_t;
#endif
typedef struct { long __state; } pthread_attr_t;
typedef struct { long __state; } pthread_mutex_t;
typedef struct { long __state; } pthread_mutexattr_t;
typedef struct { long __state; } pthread_cond_t;
typedef struct { long __state; } pthread_condattr_t;
typedef struct { long __state; } pthread_rwlock_t;
#define PTHREAD_MUTEX_INITIALIZER { 0 }
#define PTHREAD_COND_INITIALIZER { 0 }
#define PTHREAD_RWLOCK_INITIALIZER { 0 }

int pthread_create(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
int pthread_join(pthread_t, void **);
int pthread_detach(pthread_t);
int pthread_cancel(pthread_t);
pthread_t pthread_self(void);
__attribute__((__noreturn__)) void pthread_exit(void *);
int pthread_mutex_init(pthread_mutex_t *, const pthread_mutexattr_t *);
int pthread_mutex_lock(pthread_mutex_t *);
int pthread_mutex_trylock(pthread_mutex_t *);
int pthread_mutex_unlock(pthread_mutex_t *);
int pthread_mutex_destroy(pthread_mutex_t *);
int pthread_cond_init(pthread_cond_t *, const pthread_condattr_t *);
int pthread_cond_signal(pthread_cond_t *);
int pthread_cond_broadcast(pthread_cond_t *);
int pthread_cond_destroy(pthread_cond_t *);
int pthread_cond_wait(pthread_cond_t *, pthread_mutex_t *);
void *pthread_getspecific(pthread_key_t);
int pthread_setspecific(pthread_key_t, const void *);

#endif
