#ifndef __MODEL_WINDOWS_INTRIN_H
#define __MODEL_WINDOWS_INTRIN_H

#include <__model/core.h>

#endif
