#ifndef __MODEL_NETINET_TCP_H
#define __MODEL_NETINET_TCP_H

#include <sys/socket.h>

#define TCP_NODELAY 1
#ifdef __APPLE__
#define TCP_KEEPALIVE 0x10
#define TCP_KEEPINTVL 0x101
#define TCP_KEEPCNT 0x102
#else
#define TCP_KEEPIDLE 4
#define TCP_KEEPINTVL 5
#define TCP_KEEPCNT 6
#endif

#endif
