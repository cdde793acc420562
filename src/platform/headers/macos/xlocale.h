#ifndef __MODEL_XLOCALE_H
#define __MODEL_XLOCALE_H

#include <locale.h>

#endif
