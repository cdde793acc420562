#ifndef __MODEL_SYS_CDEFS_H
#define __MODEL_SYS_CDEFS_H

#define __BEGIN_DECLS
#define __END_DECLS
#define __printflike(format, first) __attribute__((__format__(__printf__, format, first)))
#define __scanflike(format, first) __attribute__((__format__(__scanf__, format, first)))

#endif
