/* Only the basic types of this part of the Windows API are modelled. */
#ifndef __MODEL_WINDOWS_UXTHEME_H
#define __MODEL_WINDOWS_UXTHEME_H

#include <windows.h>

#endif
