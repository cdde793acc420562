#ifndef __MODEL_MACHINE_ENDIAN_H
#define __MODEL_MACHINE_ENDIAN_H

#include <sys/types.h>

#endif
