#ifndef __MODEL_NETINET_IP_H
#define __MODEL_NETINET_IP_H

#include <sys/socket.h>

#endif
