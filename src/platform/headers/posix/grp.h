#ifndef __MODEL_GRP_H
#define __MODEL_GRP_H

#include <__model/posix.h>

struct group { char *gr_name; char *gr_passwd; gid_t gr_gid; char **gr_mem; };
struct group *getgrnam(const char *);
struct group *getgrgid(gid_t);

#endif
