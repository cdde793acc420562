#ifndef __MODEL_EXECINFO_H
#define __MODEL_EXECINFO_H

int backtrace(void **, int);
char **backtrace_symbols(void *const *, int);

#endif
