#ifndef __MODEL_SCHED_H
#define __MODEL_SCHED_H

#include <__model/posix.h>

int sched_yield(void);

#endif
