#ifndef __MODEL_BASE_FILE_H
#define __MODEL_BASE_FILE_H

typedef struct __file FILE;

#endif
