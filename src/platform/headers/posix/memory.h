#ifndef __MODEL_MEMORY_H
#define __MODEL_MEMORY_H

#include <string.h>

#endif
