#ifndef __MODEL_NETDB_H
#define __MODEL_NETDB_H

#include <__model/addresses.h>
#include <netinet/in.h>

#define AI_PASSIVE 1
#define AI_CANONNAME 2
#define AI_NUMERICHOST 4
#define NI_MAXHOST 1025
#define NI_MAXSERV 32
#if defined _WIN32
#define NI_NUMERICHOST 2
#define NI_NUMERICSERV 8
#define AI_ADDRCONFIG 0x400
#define EAI_NONAME 11001
#define EAI_AGAIN 11002
#define EAI_FAIL 11003
#define EAI_MEMORY 8
#elif defined __APPLE__
#define NI_NUMERICHOST 2
#define NI_NUMERICSERV 8
#define AI_ADDRCONFIG 0x400
#define EAI_NONAME 8
#define EAI_AGAIN 2
#define EAI_FAIL 4
#define EAI_MEMORY 6
#define EAI_SYSTEM 11
#else
#define NI_NUMERICHOST 1
#define NI_NUMERICSERV 2
#define AI_ADDRCONFIG 0x20
#define EAI_NONAME (-2)
#define EAI_AGAIN (-3)
#define EAI_FAIL (-4)
#define EAI_MEMORY (-10)
#define EAI_SYSTEM (-11)
#endif

struct addrinfo {
  int ai_flags;
  int ai_family;
  int ai_socktype;
  int ai_protocol;
#ifdef _WIN32
  size_t ai_addrlen;
#else
  socklen_t ai_addrlen;
#endif
  struct sockaddr *ai_addr;
  char *ai_canonname;
  struct addrinfo *ai_next;
};
struct hostent { char *h_name; char **h_aliases; int h_addrtype; int h_length; char **h_addr_list; };
struct servent { char *s_name; char **s_aliases; int s_port; char *s_proto; };
#define h_addr h_addr_list[0]

int getaddrinfo(const char *, const char *, const struct addrinfo *, struct addrinfo **);
void freeaddrinfo(struct addrinfo *);
int getnameinfo(const struct sockaddr *, socklen_t, char *, socklen_t, char *, socklen_t, int);
struct hostent *gethostbyname(const char *);
struct servent *getservbyname(const char *, const char *);
#ifndef _WIN32
const char *gai_strerror(int);
const char *hstrerror(int);
#endif

#endif
