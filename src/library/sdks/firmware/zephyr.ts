import type { Sdk } from '../../sdk';

export const ZEPHYR: Sdk = {
  name: 'Zephyr',
  header: 'zephyr/kernel.h',
  headers: /^(?:zephyr\/.+|zephyr|sys\/printk|shell\/shell)\.h$/,
  signs: 'LOG_MODULE_{REGISTER,DECLARE} k_{uptime_get,msleep,sleep} snprintk',
  formats: [
    { names: 'printk LOG_{ERR,WRN,INF,DBG,PRINTK,RAW,WRN_ONCE} NET_{ERR,WARN,INFO,DBG} TC_PRINT', format: 1 },
    { names: 'shell_{print,info,warn,error} __ASSERT', format: 2 },
    { names: 'snprintk snprintfcb shell_fprintf', format: 3 },
    { names: 'vprintk', format: 1, values: 'list' },
    { names: 'vsnprintk', format: 3, values: 'list' },
  ],
  model: `
    #include <stdbool.h>
    #include <stddef.h>
    #include <stdint.h>
    #define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
    #define BIT(n) (1UL << (n))
    #define __printf_like(at, first) __attribute__((format(printf, at, first)))
    typedef __PTRDIFF_TYPE__ ssize_t;
    typedef struct k_thread *k_tid_t;
    struct sensor_value { int32_t val1, val2; };
    int64_t k_uptime_get(void), k_uptime_ticks(void), k_uptime_delta(int64_t *);
    uint32_t k_uptime_get_32(void), k_cycle_get_32(void), sys_rand32_get(void);
    uint64_t k_cycle_get_64(void), k_ticks_to_ms_floor64(uint64_t), k_cyc_to_ns_floor64(uint64_t);
    double sensor_value_to_double(const struct sensor_value *);
    const char *k_thread_name_get(k_tid_t);
    k_tid_t k_current_get(void);
  `,
};
