#ifndef __MODEL_LIBGEN_H
#define __MODEL_LIBGEN_H

char *basename(char *);
char *dirname(char *);

#endif
