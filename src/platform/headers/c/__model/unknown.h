/* For a type that differs between the releases or variants of a target's library. */
#ifndef __MODEL_BASE_UNKNOWN_H
#define __MODEL_BASE_UNKNOWN_H

/* strlint gives no type to a builtin's result, and a compiler gives this one an integer's. */
typedef __typeof__(__builtin_LINE()) __model_unknown_t;

#endif
