#ifndef __MODEL_ARPA_INET_H
#define __MODEL_ARPA_INET_H

#include <__model/addresses.h>
#include <netinet/in.h>

in_addr_t inet_addr(const char *);
char *inet_ntoa(struct in_addr);
int inet_aton(const char *, struct in_addr *);
int inet_pton(int, const char *, void *);
const char *inet_ntop(int, const void *, char *, socklen_t);

#endif
