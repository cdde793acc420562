#ifndef __MODEL_WINDOWS_MSWSOCK_H
#define __MODEL_WINDOWS_MSWSOCK_H

#include <winsock2.h>

#endif
