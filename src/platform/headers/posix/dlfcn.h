#ifndef __MODEL_DLFCN_H
#define __MODEL_DLFCN_H

#define RTLD_LAZY 1
#define RTLD_NOW 2
#ifdef __APPLE__
#define RTLD_LOCAL 4
#define RTLD_GLOBAL 8
#else
#define RTLD_LOCAL 0
#define RTLD_GLOBAL 0x100
#endif

void *dlopen(const char *, int);
void *dlsym(void *, const char *);
int dlclose(void *);
char *dlerror(void);

#endif
