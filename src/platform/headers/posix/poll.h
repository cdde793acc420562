#ifndef __MODEL_POLL_H
#define __MODEL_POLL_H

#define POLLIN 1
#define POLLPRI 2
#define POLLOUT 4
#define POLLERR 8
#define POLLHUP 0x10
#define POLLNVAL 0x20
#define POLLRDNORM 0x40
#define POLLRDBAND 0x80
#ifdef __APPLE__
#define POLLWRNORM 4
#define POLLWRBAND 0x100
#else
#define POLLWRNORM 0x100
#define POLLWRBAND 0x200
#endif

#ifdef __APPLE__
typedef unsigned int nfds_t;
#else
typedef unsigned long nfds_t;
#endif
struct pollfd { int fd; short events; short revents; };
int poll(struct pollfd *, nfds_t, int);

#endif
