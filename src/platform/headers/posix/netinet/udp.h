#ifndef __MODEL_NETINET_UDP_H
#define __MODEL_NETINET_UDP_H

#include <sys/socket.h>

#endif
