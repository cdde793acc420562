#ifndef __MODEL_STDNORETURN_H
#define __MODEL_STDNORETURN_H

#ifndef __cplusplus
#define noreturn _Noreturn
#endif

#endif
