#ifndef __MODEL_NETINET_IN_H
#define __MODEL_NETINET_IN_H

#include <sys/socket.h>

#endif
