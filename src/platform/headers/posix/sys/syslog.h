#ifndef __MODEL_SYS_SYSLOG_H
#define __MODEL_SYS_SYSLOG_H

#include <syslog.h>

#endif
