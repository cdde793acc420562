#ifndef __MODEL_WINDOWS_BASETSD_H
#define __MODEL_WINDOWS_BASETSD_H

#include <windef.h>

#endif
