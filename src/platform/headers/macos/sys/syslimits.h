#ifndef __MODEL_SYS_SYSLIMITS_H
#define __MODEL_SYS_SYSLIMITS_H

#include <limits.h>

#endif
