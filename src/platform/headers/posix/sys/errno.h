#ifndef __MODEL_SYS_ERRNO_H
#define __MODEL_SYS_ERRNO_H

#include <errno.h>

#endif
