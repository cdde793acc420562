#ifndef __MODEL_SYS_SOCKET_H
#define __MODEL_SYS_SOCKET_H

#ifdef _WIN32
#include <winsock2.h>
#else
#include <__model/addresses.h>
#include <sys/select.h>
#include <sys/types.h>
#include <sys/uio.h>

#define SHUT_RD 0
#define SHUT_WR 1
#define SHUT_RDWR 2
struct linger { int l_onoff; int l_linger; };
int socket(int, int, int);
int socketpair(int, int, int, int *);
int bind(int, const struct sockaddr *, socklen_t);
int connect(int, const struct sockaddr *, socklen_t);
int accept(int, struct sockaddr *, socklen_t *);
int getsockname(int, struct sockaddr *, socklen_t *);
int getpeername(int, struct sockaddr *, socklen_t *);
int listen(int, int);
int shutdown(int, int);
int getsockopt(int, int, int, void *, socklen_t *);
int setsockopt(int, int, int, const void *, socklen_t);
ssize_t send(int, const void *, size_t, int);
ssize_t recv(int, void *, size_t, int);
ssize_t sendto(int, const void *, size_t, int, const struct sockaddr *, socklen_t);
ssize_t recvfrom(int, void *, size_t, int, struct sockaddr *, socklen_t *);
#endif

#endif
