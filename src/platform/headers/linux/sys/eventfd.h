#ifndef __MODEL_SYS_EVENTFD_H
#define __MODEL_SYS_EVENTFD_H

#include <stdint.h>

int eventfd(unsigned int, int);

#endif
