#ifndef __MODEL_WINDOWS_MINWINDEF_H
#define __MODEL_WINDOWS_MINWINDEF_H

#include <windef.h>

#endif
