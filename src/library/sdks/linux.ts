import { type Grammar, POINTER } from '../../formats/dialects/grammar';
import type { Sdk } from '../sdk';

/** The letters and digits after `%p` say how to print what it points to: `%pI4`, `%pM`, `%pOFn`. */
const grammar: Grammar = {
  name: 'the Linux kernel',
  extendsC: true,
  lacks: ['$', 'j', 'n', 'm', 'a', 'A', 'e', 'E', 'f', 'F', 'g', 'G', 'b', 'B', 'C', 'S'],
  lengths: { L: 'long long', Z: 'size_t' },
  conversions: { p: { takes: [POINTER], suffix: '[A-Za-z0-9]*' } },
};

const LEVEL = '{emerg,alert,crit,err,warn,notice,info}';
const RATE = '{,_once,_ratelimited}';

export const LINUX: Sdk = {
  name: 'Linux kernel',
  header: 'linux/kernel.h',
  headers:
    /^linux\/(?:kconfig|module|moduleparam|printk|init|slab|device|platform_device|seq_file|uaccess|mutex|spinlock|interrupt|delay|skbuff|of|dma-mapping|proc_fs|debugfs|workqueue|jiffies|blkdev|pagemap)\.h$|^generated\/autoconf\.h$/,
  namesakes: /^linux\//,
  signs: `KERN_{ERR,WARNING,INFO,DEBUG} pr_{err,warn,info,debug} dev_{err,warn,info,dbg} GFP_KERNEL
    MODULE_{LICENSE,AUTHOR} EXPORT_SYMBOL{,_GPL} seq_printf sysfs_emit scnprintf`,
  never: ['stdio.h', 'stdlib.h', 'unistd.h', 'inttypes.h'],
  formats: [
    {
      names: `{,_}printk printk_{once,ratelimited,deferred} {no,trace,early}_printk panic request_module`,
      format: 1,
      grammar,
    },
    {
      names: `pr_${LEVEL}${RATE} pr_{debug,devel}${RATE} pr_{cont,warning} DRM_{ERROR,WARN,INFO,DEBUG,DEBUG_KMS,DEBUG_DRIVER}`,
      format: 1,
      grammar,
    },
    {
      names: `dev_${LEVEL}${RATE} dev_dbg${RATE} dev_{vdbg,WARN,set_name} _dev_${LEVEL}`,
      format: 2,
      grammar,
    },
    {
      names: `netdev_${LEVEL}{,_once} netdev_{dbg,vdbg} drm_{err,warn,notice,info,dbg,dbg_kms} bt_dev_{err,warn,info,dbg}`,
      format: 2,
      grammar,
    },
    {
      names: 'WARN{,_ONCE,_RATELIMIT} seq_printf seq_buf_printf kasprintf sysfs_emit kobject_set_name',
      format: 2,
      grammar,
    },
    {
      names:
        'dev_{printk,err_probe,warn_probe,WARN_ONCE} scnprintf sysfs_emit_at devm_kasprintf kthread_{run,create}',
      format: 3,
      grammar,
    },
    { names: `netif_${LEVEL} netif_dbg`, format: 4, grammar },
    { names: 'sprintf', format: 2, grammar, unlessLibc: true },
    { names: 'snprintf', format: 3, grammar, unlessLibc: true },
    { names: 'vprintk', format: 1, values: 'list', grammar },
    { names: 'vscnprintf', format: 3, values: 'list', grammar },
  ],
  tree: {
    includeDir: 'include',
    forcedIncludes: ['linux/kconfig.h', 'linux/compiler_types.h'],
    macros: ['__KERNEL__'],
    except: /(?:^|\/)(?:tools|scripts|samples|Documentation)\/|^usr\//,
  },
  fromBuild: `
    #define __KERNEL__ 1
    #define KBUILD_MODNAME "m"
    #define KBUILD_BASENAME "m"
  `,
  model: String.raw`
    #define KERN_EMERG "\001" "0"
    #define KERN_ALERT "\001" "1"
    #define KERN_CRIT "\001" "2"
    #define KERN_ERR "\001" "3"
    #define KERN_WARNING "\001" "4"
    #define KERN_NOTICE "\001" "5"
    #define KERN_INFO "\001" "6"
    #define KERN_DEBUG "\001" "7"
    #define KERN_CONT "\001" "c"
    #define KERN_DEFAULT ""
    #define __user
    #define __iomem
    #define __rcu
    #define __percpu
    #define __force
    #define __init
    #define __exit
    #define __initdata
    #define __maybe_unused
    #define __always_unused
    #define __must_check
    #define __printf(at, first) __attribute__((format(printf, at, first)))
    #define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
    #define BIT(n) (1UL << (n))
    #define BIT_ULL(n) (1ULL << (n))
    typedef __SIZE_TYPE__ size_t;
    typedef __PTRDIFF_TYPE__ ssize_t, ptrdiff_t;
    typedef signed char s8, __s8, int8_t;
    typedef unsigned char u8, __u8, uint8_t;
    typedef short s16, __s16, int16_t;
    typedef unsigned short u16, __u16, uint16_t, __le16, __be16, umode_t;
    typedef int s32, __s32, int32_t, pid_t;
    typedef unsigned int u32, __u32, uint32_t, uint, __le32, __be32, gfp_t, dev_t, uid_t, gid_t, fmode_t;
    typedef unsigned long ulong, uintptr_t, pgoff_t;
    typedef long long s64, __s64, int64_t, loff_t, ktime_t, time64_t;
    typedef unsigned long long u64, __u64, uint64_t, __le64, __be64, sector_t, blkcnt_t;
    typedef __some_integer dma_addr_t, phys_addr_t, resource_size_t;
    typedef _Bool bool;
    struct resource { resource_size_t start, end; const char *name; };
    struct sk_buff { unsigned int len, data_len; unsigned char *data; };
    struct inode { __some_integer i_ino; loff_t i_size; };
    struct vm_area_struct { unsigned long vm_start, vm_end, vm_pgoff; };
    extern unsigned long jiffies;
    size_t strlen(const char *);
    resource_size_t resource_size(const struct resource *);
    long PTR_ERR(const void *);
    int PTR_ERR_OR_ZERO(const void *), atomic_read(const void *), smp_processor_id(void);
    void *ERR_PTR(long);
    const char *dev_name(const void *), *netdev_name(const void *), *pci_name(const void *);
    unsigned int jiffies_to_msecs(unsigned long), ioread32(const void *), readl(const void *);
    unsigned long msecs_to_jiffies(unsigned int), copy_from_user(void *, const void *, unsigned long);
    unsigned long copy_to_user(void *, const void *, unsigned long);
    u16 le16_to_cpu(__le16), be16_to_cpu(__be16);
    u32 le32_to_cpu(__le32), be32_to_cpu(__be32);
    u64 le64_to_cpu(__le64), be64_to_cpu(__be64), ktime_get_ns(void), get_jiffies_64(void);
    s64 ktime_to_ns(ktime_t), ktime_to_us(ktime_t), ktime_to_ms(ktime_t), atomic64_read(const void *);
    ktime_t ktime_get(void);
    loff_t i_size_read(const void *);
  `,
};
