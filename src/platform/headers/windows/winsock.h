#ifndef __MODEL_WINDOWS_WINSOCK_H
#define __MODEL_WINDOWS_WINSOCK_H

#include <winsock2.h>

#endif
