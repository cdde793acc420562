#ifndef __MODEL_SYS_SENDFILE_H
#define __MODEL_SYS_SENDFILE_H

#include <sys/types.h>

ssize_t sendfile(int, int, off_t *, size_t);

#endif
