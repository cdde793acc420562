#ifndef __MODEL_SYS_FCNTL_H
#define __MODEL_SYS_FCNTL_H

#include <fcntl.h>

#endif
