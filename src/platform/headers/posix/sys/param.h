#ifndef __MODEL_SYS_PARAM_H
#define __MODEL_SYS_PARAM_H

#include <limits.h>
#include <signal.h>
#include <sys/types.h>

#if defined _WIN32
#define MAXPATHLEN 260
#elif defined __APPLE__
#define MAXPATHLEN 1024
#define MAXHOSTNAMELEN 256
#define NBBY 8
#define BSD 199506
#else
#define MAXPATHLEN 4096
#define MAXHOSTNAMELEN 64
#define NBBY 8
#endif
#ifndef _WIN32
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#endif

#endif
