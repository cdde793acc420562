#ifndef __MODEL_NET_IF_H
#define __MODEL_NET_IF_H

#include <sys/socket.h>

#define IF_NAMESIZE 16
#define IFNAMSIZ 16
#define IFF_UP 1
#define IFF_BROADCAST 2
#define IFF_LOOPBACK 8
#define IFF_RUNNING 0x40
struct ifreq { char ifr_name[16]; struct sockaddr ifr_addr; short ifr_flags; int ifr_mtu; };
unsigned int if_nametoindex(const char *);
char *if_indextoname(unsigned int, char *);

#endif
