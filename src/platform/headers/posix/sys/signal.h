#ifndef __MODEL_SYS_SIGNAL_H
#define __MODEL_SYS_SIGNAL_H

#include <signal.h>

#endif
