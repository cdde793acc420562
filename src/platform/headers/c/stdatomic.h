#ifndef __MODEL_STDATOMIC_H
#define __MODEL_STDATOMIC_H

#include <__model/core.h>
#include <stdint.h>

#ifndef __cplusplus
typedef enum { memory_order_relaxed, memory_order_consume, memory_order_acquire, memory_order_release, memory_order_acq_rel, memory_order_seq_cst } memory_order;
typedef _Atomic _Bool atomic_bool;
typedef _Atomic int atomic_int;
typedef _Atomic unsigned int atomic_uint;
typedef _Atomic long atomic_long;
typedef _Atomic unsigned long atomic_ulong;
typedef _Atomic long long atomic_llong;
typedef _Atomic unsigned long long atomic_ullong;
typedef _Atomic size_t atomic_size_t;
#define ATOMIC_VAR_INIT(value) (value)
#endif

#endif
