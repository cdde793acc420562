#ifndef __MODEL_WINDOWS_WS2TCPIP_H
#define __MODEL_WINDOWS_WS2TCPIP_H

#include <winsock2.h>

#endif
