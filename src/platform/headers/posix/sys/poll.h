#ifndef __MODEL_SYS_POLL_H
#define __MODEL_SYS_POLL_H

#include <poll.h>

#endif
