#ifndef __MODEL_WINDOWS_SYS_UTIME_H
#define __MODEL_WINDOWS_SYS_UTIME_H

#include <utime.h>

#endif
