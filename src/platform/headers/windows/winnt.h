#ifndef __MODEL_WINDOWS_WINNT_H
#define __MODEL_WINDOWS_WINNT_H

#include <windef.h>

#endif
