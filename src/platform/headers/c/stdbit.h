#ifndef __MODEL_STDBIT_H
#define __MODEL_STDBIT_H

#include <__model/core.h>
#include <__model/integers.h>

#define __STDC_ENDIAN_LITTLE__ 1234
#define __STDC_ENDIAN_BIG__ 4321
#define __STDC_ENDIAN_NATIVE__ __STDC_ENDIAN_LITTLE__

#endif
