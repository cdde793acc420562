/* The min and max macros are left out: builds commonly turn them off from the command line. */
#ifndef __MODEL_WINDOWS_WINDOWS_H
#define __MODEL_WINDOWS_WINDOWS_H

#define _WINDOWS_
#include <ctype.h>
#include <sdkddkver.h>
#include <stdarg.h>
#include <stdlib.h>
#include <winapifamily.h>
#include <winbase.h>
#include <winuser.h>

#endif
