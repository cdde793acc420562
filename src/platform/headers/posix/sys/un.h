#ifndef __MODEL_SYS_UN_H
#define __MODEL_SYS_UN_H

#include <__model/addresses.h>
#include <string.h>

#ifdef __APPLE__
struct sockaddr_un { unsigned char sun_len; sa_family_t sun_family; char sun_path[104]; };
#else
struct sockaddr_un { sa_family_t sun_family; char sun_path[108]; };
#endif

#endif
