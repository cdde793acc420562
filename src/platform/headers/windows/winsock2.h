#ifndef __MODEL_WINDOWS_WINSOCK2_H
#define __MODEL_WINDOWS_WINSOCK2_H

#include <__model/addresses.h>
#include <sys/select.h>
#include <windows.h>

typedef UINT_PTR SOCKET;
typedef unsigned char u_char;
typedef unsigned short u_short;
typedef unsigned int u_int;
typedef unsigned long u_long;
#define INVALID_SOCKET ((SOCKET)~0)
#define SOCKET_ERROR (-1)
#define TCP_NODELAY 1

int WSAGetLastError(void);
SOCKET socket(int, int, int);
SOCKET accept(SOCKET, struct sockaddr *, int *);
int bind(SOCKET, const struct sockaddr *, int);
int connect(SOCKET, const struct sockaddr *, int);
int listen(SOCKET, int);
int shutdown(SOCKET, int);
int closesocket(SOCKET);
int send(SOCKET, const char *, int, int);
int recv(SOCKET, char *, int, int);
int gethostname(char *, int);

#include <arpa/inet.h>
#include <netdb.h>

#endif
