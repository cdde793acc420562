/* Declares nothing: each function's type follows its arguments, so it is best left unknown. */
#ifndef __MODEL_TGMATH_H
#define __MODEL_TGMATH_H
#endif
