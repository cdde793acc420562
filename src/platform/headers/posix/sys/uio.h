#ifndef __MODEL_SYS_UIO_H
#define __MODEL_SYS_UIO_H

#include <__model/posix.h>

struct iovec { void *iov_base; size_t iov_len; };
ssize_t readv(int, const struct iovec *, int);
ssize_t writev(int, const struct iovec *, int);

#endif
