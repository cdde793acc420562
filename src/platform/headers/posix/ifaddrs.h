#ifndef __MODEL_IFADDRS_H
#define __MODEL_IFADDRS_H

#include <sys/socket.h>

struct ifaddrs { struct ifaddrs *ifa_next; char *ifa_name; unsigned int ifa_flags; struct sockaddr *ifa_addr; struct sockaddr *ifa_netmask; };
int getifaddrs(struct ifaddrs **);
void freeifaddrs(struct ifaddrs *);

#endif
