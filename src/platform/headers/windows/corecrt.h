#ifndef __MODEL_WINDOWS_CORECRT_H
#define __MODEL_WINDOWS_CORECRT_H

#include <__model/core.h>

#endif
