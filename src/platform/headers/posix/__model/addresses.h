/* Socket addresses and look-ups, which Winsock shares with POSIX. */
#ifndef __MODEL_BASE_ADDRESSES_H
#define __MODEL_BASE_ADDRESSES_H

#include <__model/core.h>
#include <__model/integers.h>

#ifdef _WIN32
typedef int socklen_t;
typedef unsigned long in_addr_t;
#else
typedef unsigned int socklen_t;
typedef unsigned int in_addr_t;
#endif
#ifdef __APPLE__
typedef unsigned char sa_family_t;
#else
typedef unsigned short sa_family_t;
#endif
typedef unsigned short in_port_t;

#define AF_UNSPEC 0
#define AF_UNIX 1
#define AF_INET 2
#define PF_UNSPEC 0
#define PF_UNIX 1
#define PF_INET 2
#define PF_INET6 AF_INET6
#define SOCK_STREAM 1
#define SOCK_DGRAM 2
#define SOCK_RAW 3
#define MSG_OOB 1
#define MSG_PEEK 2
#define IPPROTO_IP 0
#define IPPROTO_ICMP 1
#define IPPROTO_TCP 6
#define IPPROTO_UDP 17
#define IPPROTO_IPV6 41
#define INADDR_ANY ((in_addr_t)0)
#define INADDR_LOOPBACK ((in_addr_t)0x7f000001)
#define INADDR_NONE ((in_addr_t)0xffffffff)
#if defined _WIN32 || defined __APPLE__
#define SOL_SOCKET 0xffff
#define SO_REUSEADDR 4
#define SO_TYPE 0x1008
#define SO_ERROR 0x1007
#define SO_BROADCAST 0x20
#define SO_SNDBUF 0x1001
#define SO_RCVBUF 0x1002
#define SO_KEEPALIVE 8
#define SO_LINGER 0x80
#define SO_RCVTIMEO 0x1006
#define SO_SNDTIMEO 0x1005
#endif
#if defined _WIN32
#define AF_INET6 23
#define INET_ADDRSTRLEN 22
#define INET6_ADDRSTRLEN 65
#define IP_TOS 3
#define IPV6_V6ONLY 27
#elif defined __APPLE__
#define AF_INET6 30
#define INET_ADDRSTRLEN 16
#define INET6_ADDRSTRLEN 46
#define SO_NOSIGPIPE 0x1022
#define MSG_DONTWAIT 0x80
#define MSG_NOSIGNAL 0x80000
#define IP_TOS 3
#define IPV6_V6ONLY 27
#else
#define AF_INET6 10
#define INET_ADDRSTRLEN 16
#define INET6_ADDRSTRLEN 46
#define SOL_SOCKET 1
#define SO_REUSEADDR 2
#define SO_TYPE 3
#define SO_ERROR 4
#define SO_BROADCAST 6
#define SO_SNDBUF 7
#define SO_RCVBUF 8
#define SO_KEEPALIVE 9
#define SO_LINGER 13
#define SO_RCVTIMEO 20
#define SO_SNDTIMEO 21
#define SO_BINDTODEVICE 25
#define MSG_DONTWAIT 0x40
#define MSG_NOSIGNAL 0x4000
#define SOCK_NONBLOCK 04000
#define SOCK_CLOEXEC 02000000
#define IP_TOS 1
#define IPV6_V6ONLY 26
#endif

struct sockaddr { sa_family_t sa_family; char sa_data[14]; };
struct sockaddr_storage { sa_family_t ss_family; char __padding[126]; };
struct in_addr { in_addr_t s_addr; };
struct in6_addr { unsigned char s6_addr[16]; };
struct sockaddr_in { sa_family_t sin_family; in_port_t sin_port; struct in_addr sin_addr; unsigned char sin_zero[8]; };
struct sockaddr_in6 { sa_family_t sin6_family; in_port_t sin6_port; uint32_t sin6_flowinfo; struct in6_addr sin6_addr; uint32_t sin6_scope_id; };

in_addr_t htonl(in_addr_t);
in_addr_t ntohl(in_addr_t);
in_port_t htons(in_port_t);
in_port_t ntohs(in_port_t);

#endif
