#ifndef __MODEL_FNMATCH_H
#define __MODEL_FNMATCH_H

#define FNM_NOMATCH 1
#define FNM_PERIOD 4
#define FNM_CASEFOLD 16
#ifdef __APPLE__
#define FNM_PATHNAME 2
#define FNM_NOESCAPE 1
#else
#define FNM_PATHNAME 1
#define FNM_NOESCAPE 2
#endif
int fnmatch(const char *, const char *, int);

#endif
