#ifndef __MODEL_WINDOWS_CRTDBG_H
#define __MODEL_WINDOWS_CRTDBG_H

#include <__model/core.h>

#endif
