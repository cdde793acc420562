#ifndef __MODEL_MACH_MACH_TIME_H
#define __MODEL_MACH_MACH_TIME_H

#include <stdint.h>

uint64_t mach_absolute_time(void);

#endif
