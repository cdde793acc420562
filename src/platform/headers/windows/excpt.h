#ifndef __MODEL_WINDOWS_EXCPT_H
#define __MODEL_WINDOWS_EXCPT_H

#include <__model/core.h>

#endif
