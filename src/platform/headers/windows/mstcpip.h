#ifndef __MODEL_WINDOWS_MSTCPIP_H
#define __MODEL_WINDOWS_MSTCPIP_H

#include <winsock2.h>

#endif
