#ifndef __MODEL_WINDOWS_SPECSTRINGS_H
#define __MODEL_WINDOWS_SPECSTRINGS_H

#include <sal.h>

#endif
