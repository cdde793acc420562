#ifndef __MODEL_LANGINFO_H
#define __MODEL_LANGINFO_H

typedef int nl_item;
#ifdef __APPLE__
#define CODESET 0
#else
#define CODESET 14
#endif
char *nl_langinfo(nl_item);

#endif
