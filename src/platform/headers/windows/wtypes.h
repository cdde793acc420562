#ifndef __MODEL_WINDOWS_WTYPES_H
#define __MODEL_WINDOWS_WTYPES_H

#include <windef.h>

#endif
