#ifndef __MODEL_WINDOWS_AFUNIX_H
#define __MODEL_WINDOWS_AFUNIX_H

#include <sys/un.h>

#endif
