#ifndef __MODEL_WINDOWS_CRTDEFS_H
#define __MODEL_WINDOWS_CRTDEFS_H

#include <__model/core.h>

#endif
